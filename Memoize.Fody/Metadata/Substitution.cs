namespace Memoize.Fody.Metadata;

/// <summary>Replaces type parameters by position. Those without an argument stay as they are.</summary>
internal sealed record Substitution(IReadOnlyList<TypeReference> ForType, IReadOnlyList<TypeReference> ForMethod)
{
    public static Substitution None { get; } = new([], []);

    /// <summary>Turns the signatures of a type's members into what they are on <paramref name="owner"/>.</summary>
    public static Substitution On(TypeReference owner) => new(owner.Arguments(), []);

    public TypeReference Apply(TypeReference type) =>
        ForType.Count + ForMethod.Count == 0 ? type : type.Rewrite(Replace);

    private TypeReference Replace(TypeReference leaf)
    {
        if (leaf is not GenericParameter parameter)
        {
            return leaf;
        }

        var arguments = parameter.Type == GenericParameterType.Type ? ForType : ForMethod;
        return parameter.Position < arguments.Count ? arguments[parameter.Position] : leaf;
    }
}
