using Memoize.Keys;

namespace Memoize.Fody.Planning.Keys;

/// <summary>
/// Chooses the cheapest part that reads a value as the <see cref="KeyTable"/> says. Whatever it cannot see in full it
/// leaves to the library, which gives the same answers.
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
        KeyKind.Record => OfRecord(type),
        _ => null,
    } ?? new AnyPart(type);

    /// <summary>Compares a collection by content, and the rest as a record's <c>Equals</c> does.</summary>
    private KeyPart ForRecordMember(TypeReference type) => KindOf(type) switch
    {
        KeyKind.Bits when KeyTable.EqualsComparesBits(new KeyType(type)) => new BitsPart(type),
        KeyKind.String => new StringPart(type),
        KeyKind.Bits or KeyKind.DateTimeOffset or KeyKind.Token => new EqualsPart(type),
        KeyKind.OwnEquals when type.IsValueType || new KeyType(type).IsEquatable => new EqualsPart(type),
        KeyKind.Nullable when ForRecordMember(type.Arguments()[0]) is EqualsPart => new EqualsPart(type),
        KeyKind.Nullable => OfNullable(type, ForRecordMember),
        KeyKind.Tuple => OfTuple(type, ForRecordMember),
        KeyKind.Record => OfRecord(type),
        _ => null,
    } ?? (type.IsValueType || type.IsGenericParameter
        ? new WrappedPart(type, WrappedPart.RecordMember)
        : new ObjectPart(type));

    private static KeyKind? KindOf(TypeReference type) =>
        type.OpenName() is null ? null : KeyTable.KindOf(new KeyType(type));

    private static NullablePart? OfNullable(TypeReference type, Func<TypeReference, KeyPart> partOf) =>
        partOf(type.Arguments()[0]) is not (AnyPart or WrappedPart) and var value ? new(type, value) : null;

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

        var counted = fields.Where(field => !field.Definition.IsMarked(AttributeNames.NotKey)).ToList();
        var members = counted.ConvertAll(field => KeyMember.For(field, exact, host));
        if (members.Count > WidestKey || members.Contains(null)
            || counted.Exists(field => field.Definition.IsMarked(AttributeNames.WeakKey)))
        {
            return null;
        }

        _enclosing.Push(exact);
        var whole = new MembersPart(type, [.. members.Select(member => (member!, partOf(member!.Field.Type)))]);
        _enclosing.Pop();
        return whole.Width <= WidestKey ? whole : null;
    }
}
