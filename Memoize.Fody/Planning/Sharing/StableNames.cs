namespace Memoize.Fody.Planning.Sharing;

/// <summary>
/// Names types and members for one fingerprint. The compiler numbers what it generates by its place in the source, so
/// these are numbered anew, in the order in which the fingerprint meets them.
/// </summary>
internal sealed class StableNames
{
    private readonly Dictionary<string, int> _ordinals = [];

    public static bool IsGenerated(TypeReference type) =>
        type.Name.StartsWith("<", StringComparison.Ordinal) || (type.IsNested && IsGenerated(type.DeclaringType));

    public string Of(TypeReference type) => type switch
    {
        GenericParameter parameter => FormattableString.Invariant($"!{parameter.Type}{parameter.Position}"),
        GenericInstanceType instance => $"{Of(instance.ElementType)}<{Of(instance.GenericArguments)}>",
        FunctionPointerType => type.FullName,
        ArrayType array => FormattableString.Invariant($"{Of(array.ElementType)}[{array.Rank}]"),
        TypeSpecification other => $"{Of(other.ElementType)}({other.MetadataType})",
        _ => IsGenerated(type) ? Ordinal(type.FullName) : type.FullName,
    };

    public string Of(MethodReference method) =>
        $"{Of(method.ReturnType)} {Member(method)}({Of(method.Parameters.Select(p => p.ParameterType))})"
        + (method is GenericInstanceMethod instance ? $"<{Of(instance.GenericArguments)}>" : "");

    public string Of(FieldReference field) => $"{Of(field.FieldType)} {Member(field)}";

    private string Of(IEnumerable<TypeReference> types) => string.Join(",", types.Select(Of));

    private string Member(MemberReference member)
    {
        var owner = member.DeclaringType;
        var isNumbered = member is FieldReference
            ? IsGenerated(owner)
            : member.Name.StartsWith("<", StringComparison.Ordinal);
        return $"{Of(owner)}::"
            + (isNumbered ? Ordinal($"{owner.GetElementType().FullName}::{member.Name}") : member.Name);
    }

    private string Ordinal(string name)
    {
        if (!_ordinals.TryGetValue(name, out var ordinal))
        {
            _ordinals[name] = ordinal = _ordinals.Count;
        }

        return FormattableString.Invariant($"#{ordinal}");
    }
}
