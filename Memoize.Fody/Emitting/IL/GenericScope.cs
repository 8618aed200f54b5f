namespace Memoize.Fody.Emitting.IL;

/// <summary>
/// Emitters write every type as the marked method sees it. A scope translates that for the place that the code goes
/// to, where the method's type parameters may belong to a generated class or to another method.
/// </summary>
internal sealed record GenericScope(KnownTypes Known, Substitution Substitution)
{
    public TypeReference Type(TypeReference type) => Known.Import(Substitution.Apply(type));

    public FieldReference Field(FieldUse field) => Type(field.Owner) is var owner && owner is TypeDefinition
        ? field.Definition
        : new FieldReference(field.Definition.Name, Known.Import(field.Definition.FieldType), owner);

    public MethodReference Method(MethodUse method)
    {
        var owner = Type(method.Owner);
        var reference = owner is TypeDefinition ? method.Definition : Known.Methods.Refer(method.Definition, owner);
        if (method.Arguments.Count == 0)
        {
            return reference;
        }

        var instance = new GenericInstanceMethod(reference);
        foreach (var argument in method.Arguments)
        {
            instance.GenericArguments.Add(Type(argument));
        }

        return instance;
    }

    /// <summary>Gives <paramref name="owner"/> type parameters like the given ones, and returns its scope.</summary>
    public static GenericScope Declare(
        KnownTypes known,
        IGenericParameterProvider owner,
        IReadOnlyList<GenericParameter> originals,
        Func<IReadOnlyList<TypeReference>, Substitution> substitute)
    {
        var copies = originals.Select(original => new GenericParameter(original.Name, owner)
        {
            Attributes = original.Attributes & ~GenericParameterAttributes.VarianceMask,
        }).ToList();
        copies.ForEach(owner.GenericParameters.Add);

        var scope = new GenericScope(known, substitute(copies));
        foreach (var (original, copy) in originals.Zip(copies, (original, copy) => (original, copy)))
        {
            CopiedAttributes.Copy(original, copy);
            foreach (var constraint in original.Constraints)
            {
                copy.Constraints.Add(new GenericParameterConstraint(scope.Type(constraint.ConstraintType)));
            }
        }

        return scope;
    }
}
