namespace Memoize.Fody.Finding;

/// <summary>Lists the marked members of a module, in all its nested and generated types.</summary>
internal static class MemberFinder
{
    public static IReadOnlyList<MarkedMember> Find(ModuleDefinition module, ErrorLog log) =>
    [
        .. module.GetTypes()
            .Where(type => !CompilerNames.IsExtensionSkeleton(type) && !IsWoven(type))
            .SelectMany(type => Find(type, log)),
    ];

    private static bool IsWoven(TypeDefinition type) => type.NestedTypes.Any(nested =>
        nested.Name.StartsWith("<", StringComparison.Ordinal)
        && nested.BaseType?.Namespace == "Memoize.CompilerServices");

    private static IEnumerable<MarkedMember> Find(TypeDefinition type, ErrorLog log)
    {
        var byGetter = new Dictionary<MethodDefinition, Accessors>();
        foreach (var accessors in Accessors.Of(type))
        {
            if (accessors.Getter is not null)
            {
                byGetter[accessors.Getter] = accessors;
            }
            else if (accessors.Setter is not null && accessors.Property.HasAttribute(AttributeNames.Memoize))
            {
                log.Report(accessors.Setter, ShapeErrors.NoGetter);
            }
        }

        foreach (var method in type.Methods)
        {
            byGetter.TryGetValue(method, out var accessors);
            var onMethod = method.Attribute(AttributeNames.Memoize);
            var onProperty = accessors?.Property.Attribute(AttributeNames.Memoize);
            if (onMethod is not null && onProperty is not null)
            {
                log.Report(method, ShapeErrors.MarkedTwice);
            }
            else if ((onMethod ?? onProperty) is { } attribute)
            {
                yield return new MarkedMember(method, attribute, accessors?.Setter);
            }
        }
    }
}
