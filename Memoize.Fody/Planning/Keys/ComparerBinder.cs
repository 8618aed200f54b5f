namespace Memoize.Fody.Planning.Keys;

/// <summary>Checks the type in <c>[KeyComparer(typeof(C))]</c>, and closes it if it is an open generic one.</summary>
internal static class ComparerBinder
{
    public static ComparerPart? Bind(TypeReference? named, TypeReference type)
    {
        // A type parsed from an attribute does not know whether it is a struct.
        var comparer = named?.Rewrite(leaf => leaf.Resolve() ?? leaf);
        if (comparer is TypeDefinition { HasGenericParameters: true } open)
        {
            comparer = ComparedTypes(open.Self()).Select(compared => Close(open, compared, type))
                .FirstOrDefault(closed => closed is not null);
        }

        if (comparer is null || type.IsStackOnly() || !TypeMatcher.HasDefaultConstructor(comparer))
        {
            return null;
        }

        var choices = ComparedTypes(comparer).ToList();
        var best = choices.FirstOrDefault(compared => TypeMatcher.Same(compared, type))
            ?? choices.FirstOrDefault(compared => compared.IsReferenceType() && type.IsAssignableTo(compared));
        return best is null ? null : new ComparerPart(type, best, comparer);
    }

    private static IEnumerable<TypeReference> ComparedTypes(TypeReference comparer) => comparer.Supertypes()
        .Where(type => type.OpenName() == "System.Collections.Generic.IEqualityComparer`1")
        .Select(type => type.Arguments()[0]);

    private static TypeReference? Close(TypeDefinition open, TypeReference compared, TypeReference type) =>
        type.Supertypes().Select(supertype =>
        {
            var matcher = new TypeMatcher(open);
            return matcher.Match(compared, supertype) && matcher.Arguments(null, []) is { } arguments
                ? open.Of(arguments)
                : null;
        }).FirstOrDefault(closed => closed is not null);
}
