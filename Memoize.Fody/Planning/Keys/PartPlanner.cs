using Memoize.Keys;

namespace Memoize.Fody.Planning.Keys;

/// <summary>
/// Chooses the cheapest part that reads a value as the <see cref="KeyTable"/> says. Whatever it cannot see in full it
/// leaves to the library or to the type's own <c>Equals</c>, which give the same answers.
/// </summary>
/// <param name="host">The type of the memoized member, in which the key's code will stand.</param>
internal sealed class PartPlanner(TypeDefinition host)
{
    // Beyond these, copying and storing the key costs more than calling Equals.
    private const int WidestKey = 16;
    private const int DeepestNesting = 4;

    private readonly Stack<TypeDefinition> _enclosing = new();

    public KeyPart For(TypeReference type) => KindOf(type) switch
    {
        KeyKind.Bits => new BitsPart(type),
        KeyKind.String => new StringPart(type),
        KeyKind.View when type.IsSpan() => new SpanPart(type),
        KeyKind.Nullable => OfNullable(type, For),
        KeyKind.Tuple => OfTuple(type, For),
        KeyKind.Fields => OfOwnType(type, ComparedFields.OfStruct(type), For),
        KeyKind.OwnEquals => OfRecord(type),
        _ => null,
    } ?? new AnyPart(type);

    /// <summary>Compares as a record's <c>Equals</c> does: a collection by reference, and 0.0 as -0.0.</summary>
    private KeyPart ForRecordMember(TypeReference type) => KindOf(type) switch
    {
        KeyKind.Bits when KeyTable.EqualsComparesBits(new KeyType(type)) => new BitsPart(type),
        KeyKind.String => new StringPart(type),
        KeyKind.Nullable => OfNullable(type, ForRecordMember),
        KeyKind.Tuple => OfTuple(type, ForRecordMember),
        KeyKind.OwnEquals => OfRecord(type),
        _ => null,
    } ?? (type.IsValueType || type.IsGenericParameter || new KeyType(type).IsEquatable
        ? new EqualsPart(type)
        : new ObjectPart(type));

    private static KeyKind? KindOf(TypeReference type) =>
        type.OpenName() is null ? null : KeyTable.KindOf(new KeyType(type));

    private static NullablePart? OfNullable(TypeReference type, Func<TypeReference, KeyPart> partOf) =>
        partOf(type.Arguments()[0]) is not (AnyPart or EqualsPart) and var value ? new(type, value) : null;

    private static MembersPart? OfTuple(TypeReference type, Func<TypeReference, KeyPart> partOf) =>
        type.IsValueType && ComparedFields.OfStruct(type) is { } items
            ? new(type, [.. items.Select(item => (new KeyMember(item, null), partOf(item.Type)))])
            : null;

    private KeyPart? OfRecord(TypeReference type) =>
        OfOwnType(type, ComparedFields.OfRecord(type, host.Module), ForRecordMember) is not { } value ? null
        : type.IsValueType ? value
        : new RecordClassPart(value, type.Resolve().IsSealed);

    // Another assembly may have other fields at run time than at build time.
    private MembersPart? OfOwnType(
        TypeReference type, IEnumerable<FieldUse>? fields, Func<TypeReference, KeyPart> partOf)
    {
        if (fields is null || type.Definition() is not { IsAbstract: false } exact || exact.Module != host.Module
            || type.IsStackOnly() || _enclosing.Contains(exact) || _enclosing.Count == DeepestNesting)
        {
            return null;
        }

        var members = fields.Select(field => KeyMember.For(field, exact, host)).ToList();
        if (members.Count > WidestKey || members.Contains(null))
        {
            return null;
        }

        _enclosing.Push(exact);
        var whole = new MembersPart(type, [.. members.Select(member => (member!, partOf(member!.Field.Type)))]);
        _enclosing.Pop();
        return whole.Width <= WidestKey ? whole : null;
    }
}
