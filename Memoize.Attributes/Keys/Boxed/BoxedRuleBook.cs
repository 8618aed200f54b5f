#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>
/// The key table, for run times that cannot make new code and may have lost the names of members. Where it cannot see
/// all of a value it tells more values apart, or refuses them; it never tells fewer apart.
/// </summary>
internal sealed class BoxedRuleBook : RuleBook
{
    private static readonly EqualsRule<object> OwnEquals = new();

    private readonly VariableRule<object?> _any;

    public BoxedRuleBook() => _any = new VariableRule<object?>(this);

    protected override KeyRule<T> ForStruct<T>()
    {
        // Boxing turns a Nullable into its value or null.
        if (default(T) is not { } sample)
        {
            return new VariableRule<T>(this);
        }

        var rule = EntryOf(sample).Rule;
        return rule as KeyRule<T>
            ?? (rule == OwnEquals ? new EqualsRule<T>()
                : rule == BoxedStructs.ByBytes ? new BitsRule<T>()
                : new VariableRule<T>(this));
    }

    protected override KeyRule Create(object sample)
    {
        var type = sample.GetType();
        if (type.IsArray)
        {
            return ForArray(type);
        }

        if (BoxedFramework.Find(sample, _any) is { } known)
        {
            return known;
        }

        Type? owner;
        try
        {
            owner = TypeFacts.OwnerOfEquals(sample);
        }
        catch (NotSupportedException)
        {
            // The method's metadata is gone, and with it the only way to tell which rule applies.
            return NotAKey;
        }

        if (owner == typeof(Uri) || (owner is not null && TypeFacts.IsTuple(owner)))
        {
            // A derived class may have fields that we cannot see.
            return owner == type ? new ContentRule<ITuple>(WriteTuple) : NotAKey;
        }

        if (owner is not null || !(type.IsValueType || Sequences.IsSequence(type)))
        {
            return OwnEquals;
        }

        if (Sequences.IsSequence(type))
        {
            return Sequences.IsCollection(type) ? BoxedFramework.ForCollection(type, _any) ?? NotAKey : NotAKey;
        }

        return BoxedStructs.Create(sample, _any);
    }

    private KeyRule ForArray(Type type)
    {
        var item = type.GetElementType()!;
        if (item.IsPointer || item.IsFunctionPointer)
        {
            return NotAKey;
        }

        if (type.IsSZArray && !item.IsValueType)
        {
            return new ContentRule<object?[]>((writer, array) => Items.OfSpan(writer, new(array), _any));
        }

        var size = PrimitiveSize(item);
        return new ContentRule<Array>((writer, array) =>
        {
            Items.WriteShape(writer, array);
            if (size == 0)
            {
                Items.OfUntyped(writer, array, _any);
            }
            else if (writer.Limits.EnterCollection())
            {
                writer.WriteBytes(ref MemoryMarshal.GetArrayDataReference(array), array.LongLength * size);
                writer.Limits.LeaveCollection();
            }
        });
    }

    private static int PrimitiveSize(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean or TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Char or TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        TypeCode.Int64 or TypeCode.UInt64 or TypeCode.Double or TypeCode.DateTime => 8,
        TypeCode.Decimal => 16,
        _ => type == typeof(nint) || type == typeof(nuint) ? IntPtr.Size : 0,
    };

    private void WriteTuple(KeyWriter writer, ITuple tuple)
    {
        for (var i = 0; i < tuple.Length; i++)
        {
            _any.Write(writer, tuple[i]);
        }
    }
}
#endif
