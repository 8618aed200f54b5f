namespace Memoize.Fody.Metadata;

/// <summary>Compares types, and infers the type arguments of one generic method or type on the way.</summary>
internal sealed class TypeMatcher(IGenericParameterProvider? generic)
{
    private readonly Dictionary<GenericParameter, TypeReference> _inferred = [];

    public static bool Same(TypeReference first, TypeReference second) => new TypeMatcher(null).Match(first, second);

    public static bool HasDefaultConstructor(TypeReference type) => type is GenericParameter parameter
        ? parameter.HasDefaultConstructorConstraint
        : type.IsValueType || (type.Definition() is { IsAbstract: false } definition && definition.Methods.Any(
            method => method is { IsConstructor: true, IsPublic: true, IsStatic: false, HasParameters: false }));

    public bool Match(TypeReference pattern, TypeReference type) =>
        (pattern.WithoutModifiers(), type.WithoutModifiers()) switch
        {
            (GenericParameter open, var actual) when generic is not null && open.Owner == generic =>
                Infer(open, actual),
            (GenericParameter a, GenericParameter b) => a.Type == b.Type && a.Position == b.Position,
            (GenericParameter, _) or (_, GenericParameter) => false,
            (GenericInstanceType a, GenericInstanceType b) => a.OpenName() == b.OpenName()
                && a.GenericArguments.Zip(b.GenericArguments, Match).All(matches => matches),
            (ArrayType a, ArrayType b) => a.Rank == b.Rank && Match(a.ElementType, b.ElementType),
            (ByReferenceType a, ByReferenceType b) => Match(a.ElementType, b.ElementType),
            (PointerType a, PointerType b) => Match(a.ElementType, b.ElementType),
            var (a, b) => a.FullName == b.FullName,
        };

    /// <summary>
    /// The type arguments, or null if one is unknown or breaks a constraint. One that no match has inferred is taken
    /// from <paramref name="inScope"/> by name.
    /// </summary>
    public IReadOnlyList<TypeReference>? Arguments(TypeReference? owner, IEnumerable<GenericParameter> inScope)
    {
        var parameters = generic!.GenericParameters;
        var arguments = parameters
            .Select(parameter => _inferred.TryGetValue(parameter, out var type)
                ? type
                : inScope.LastOrDefault(candidate => candidate.Name == parameter.Name))
            .OfType<TypeReference>().ToList();
        var substitution = owner is null ? new Substitution(arguments, []) : new(owner.Arguments(), arguments);
        return arguments.Count == parameters.Count
            && parameters.All(parameter => Satisfies(arguments[parameter.Position], parameter, substitution))
            ? arguments
            : null;
    }

    private static bool Satisfies(TypeReference type, GenericParameter parameter, Substitution substitution) =>
        (!type.IsStackOnly() || (parameter.AllowsRefStruct() && !type.IsPointer && !type.IsFunctionPointer))
        && (!parameter.HasReferenceTypeConstraint || type.IsReferenceType())
        && (!parameter.HasNotNullableValueTypeConstraint || type.IsNonNullableValueType())
        && (!parameter.HasDefaultConstructorConstraint || HasDefaultConstructor(type))
        && parameter.Constraints.All(constraint => type.IsAssignableTo(substitution.Apply(constraint.ConstraintType)));

    private bool Infer(GenericParameter parameter, TypeReference type)
    {
        if (_inferred.TryGetValue(parameter, out var earlier))
        {
            return Same(earlier, type);
        }

        _inferred[parameter] = type;
        return true;
    }
}
