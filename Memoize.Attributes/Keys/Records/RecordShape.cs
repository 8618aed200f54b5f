using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Tells whether the <c>Equals</c> of a record, or of a tuple or struct in one, is as good as its key. Such a value is
/// <em>plain</em>, and is kept instead of copied: a tree of records would otherwise be copied at each of its nodes.
/// </summary>
internal sealed class RecordShape
{
    private const int LeastBallast = 256;
    private const int MostBallast = 32 * 1024;

    // The fields that may lead to a collection.
    private readonly FieldInfo[] _open;
    private readonly bool _isNeverPlain;

    // A level of the walk must take more stack than one of Equals, which copies each struct of both sides.
    private readonly int _ballast;

    public RecordShape(Type type, KeyKind kind)
    {
        var fields = KeyFields.Of(type).ToList();
        _open = [.. fields.Where(field => !IsFlat(field.FieldType))];
        _ballast = Math.Min(LeastBallast + (2 * fields.Sum(field => MostBytes(field.FieldType))), MostBallast);

        // Looking into a struct would box it.
        _isNeverPlain = Array.Exists(_open, field => type.IsValueType || field.FieldType.IsValueType)
            || fields.Exists(field => KeyFields.RoleOf(field) != FieldRole.Usual)
            || (kind == KeyKind.Record && !type.IsValueType && !fields.TrueForAll(field => field.IsInitOnly));
    }

    public bool IsAlwaysPlain => !_isNeverPlain && _open.Length == 0;

    /// <summary>Whether a variable of the type can only hold plain values.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
    public static bool IsFlat(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!type.IsValueType || TypeFacts.IsBits(type))
        {
            return type.IsValueType || type == typeof(string) || TypeFacts.IsPointer(type);
        }

        var entry = RuleBook.Current.EntryOf(Array.CreateInstance(type, 1).GetValue(0)!);
        return entry.Shape?.IsAlwaysPlain ?? !HoldsContent(entry);
    }

    /// <summary>Whether a record's member counts by its own <c>Equals</c>. A lazy sequence does.</summary>
    public static bool IsPlain(object value, TypeEntry entry)
    {
        if (entry.Shape is not { } shape)
        {
            return !HoldsContent(entry);
        }

        if (shape._isNeverPlain || (shape._open.Length != 0 && !StackSpace.RuntimeSeesRoom()))
        {
            return false;
        }

        return shape.AllMembers(value, IsPlain);
    }

    /// <summary>Whether its <c>Equals</c> would end before the stack does. It does not look into collections.</summary>
    public static bool IsFinite(object value, TypeEntry entry) =>
        entry.Shape is not { } shape || (StackSpace.RuntimeSeesRoom() && shape.AllMembers(value, IsFinite));

    private static bool HoldsContent(TypeEntry entry) => entry.Rule is not RefusingRule && entry.Kind
        is KeyKind.Array or KeyKind.View or KeyKind.CollectionExpression or KeyKind.ImmutableArray
        or KeyKind.ImmutableCollection or KeyKind.Sequence or KeyKind.ValueKey;

    private static int MostBytes(Type type) => type.IsValueType && !type.IsPrimitive
        ? TypeFacts.FieldsOf(type).Sum(field => MostBytes(field.FieldType))
        : sizeof(long);

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private unsafe bool AllMembers(object value, Func<object, TypeEntry, bool> test)
    {
        var ballast = stackalloc byte[_ballast];
        Volatile.Write(ref *ballast, 1);
        foreach (var field in _open)
        {
            if (field.GetValue(value) is { } member && !test(member, RuleBook.Current.EntryOf(member)))
            {
                return false;
            }
        }

        return true;
    }
}
