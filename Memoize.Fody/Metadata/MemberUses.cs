namespace Memoize.Fody.Metadata;

/// <summary>A method, with the type arguments of its type and its own.</summary>
internal sealed record MethodUse(
    MethodDefinition Definition, TypeReference Owner, IReadOnlyList<TypeReference> Arguments)
{
    public TypeReference ReturnType =>
        new Substitution(Owner.Arguments(), Arguments).Apply(Definition.ReturnType).WithoutModifiers();

    /// <summary>The method as its own body would call it.</summary>
    public static MethodUse Self(MethodDefinition method) =>
        new(method, method.DeclaringType.Self(), [.. method.GenericParameters]);

    public MethodUse Of(params TypeReference[] arguments) => this with { Arguments = arguments };
}

/// <summary>A field, with the type arguments of its type.</summary>
internal sealed record FieldUse(FieldDefinition Definition, TypeReference Owner)
{
    public TypeReference Type => Substitution.On(Owner).Apply(Definition.FieldType).WithoutModifiers();
}
