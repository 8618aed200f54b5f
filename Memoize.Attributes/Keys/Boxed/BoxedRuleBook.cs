#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>
/// Reads each kind of value, for run times that cannot make new code and may have lost the names of members. Where it
/// cannot see all of a value it tells more values apart, or refuses them; it never tells fewer apart.
/// </summary>
internal sealed class BoxedRuleBook : RuleBook
{
    private static readonly EqualsRule<object> OwnEquals = new();

    private readonly VariableRule<object?> _any;

    public BoxedRuleBook()
        : base(seesMembers: false) => _any = new VariableRule<object?>(this);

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

    protected override KeyRule Create(KeyKind kind, RuntimeKeyType described)
    {
        var type = described.Type;
        return kind switch
        {
            KeyKind.Bits => ForBits(type) ?? OwnEquals,
            KeyKind.OwnEquals => OwnEquals,
            KeyKind.Tuple when KeyTable.IsTuple(described.Name) => new ContentRule<ITuple>(WriteTuple),
            KeyKind.Pair => BoxedFramework.ForPair(type, _any),
            KeyKind.Array => ForArray(type),
            KeyKind.View or KeyKind.ImmutableArray => BoxedFramework.ForView(described.Sample, _any),
            KeyKind.CollectionExpression when Sequences.IsCollection(type) => BoxedFramework.ForItems(_any),
            KeyKind.ImmutableCollection => ImmutableRule.Around(BoxedFramework.ForCollection(type, _any), type),
            KeyKind.Sequence => BoxedFramework.ForCollection(type, _any),
            KeyKind.Fields => BoxedStructs.Create(described.Sample, _any),

            // A class derived from Uri or Tuple may have fields that we cannot see.
            _ => NotAKey,
        };
    }

    // An enum gets the rule of its integer, which can unbox it. The types left out have an Equals that is as strict.
    private static KeyRule? ForBits(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => new BitsRule<bool>(),
        TypeCode.Char => new BitsRule<char>(),
        TypeCode.SByte => new BitsRule<sbyte>(),
        TypeCode.Byte => new BitsRule<byte>(),
        TypeCode.Int16 => new BitsRule<short>(),
        TypeCode.UInt16 => new BitsRule<ushort>(),
        TypeCode.Int32 => new BitsRule<int>(),
        TypeCode.UInt32 => new BitsRule<uint>(),
        TypeCode.Int64 => new BitsRule<long>(),
        TypeCode.UInt64 => new BitsRule<ulong>(),
        TypeCode.Single => new BitsRule<float>(),
        TypeCode.Double => new BitsRule<double>(),
        TypeCode.Decimal => new BitsRule<decimal>(),
        TypeCode.DateTime => new BitsRule<DateTime>(),
        _ when type == typeof(Guid) => new BitsRule<Guid>(),
        _ when type == typeof(TimeSpan) => new BitsRule<TimeSpan>(),
        _ when type == typeof(Half) => new BitsRule<Half>(),
        _ => null,
    };

    private KeyRule ForArray(Type type)
    {
        var item = type.GetElementType()!;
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
