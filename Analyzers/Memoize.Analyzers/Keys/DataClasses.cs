namespace Memoize.Analyzers.Keys;

/// <summary>Tells plain data from objects whose identity counts. In doubt, a class is not data.</summary>
internal static class DataClasses
{
    private static readonly string[] IdentityNames =
        ["Node", "Vertex", "Syntax", "Symbol", "Service", "Context", "Session", "Handle", "Token"];

    public static bool IsMutableData(ITypeSymbol type) => KeyTypes.IsComparedByReference(type) && (type.IsFramework()
        ? IsBuffer(type)
        : StoredMember.Of(type).Any(CanChange) && Held(type).All(IsData));

    // These are collections in all but their interfaces.
    private static bool IsBuffer(ITypeSymbol type) => type.Name is "StringBuilder" or "PriorityQueue";

    private static bool CanChange(StoredMember member) => !member.IsExemptFromKey
        && (member.IsAssignable || (member.IsVisible && member.Type.Name is "List" or "HashSet" or "Dictionary"
            or "IList" or "ISet" or "IDictionary" or "ICollection"));

    private static List<ITypeSymbol> Held(ITypeSymbol type) => type.Reach(Links);

    // Constructors count, because they show the services that a class keeps out of sight.
    private static IEnumerable<ITypeSymbol> Links(ITypeSymbol type)
    {
        if (type.IsFramework() || type is not INamedTypeSymbol named)
        {
            return type.ItemTypes();
        }

        var members = StoredMember.Of(type).ToLookup(member => member.IsExemptFromKey, member => member.Type);
        return named.InstanceConstructors.Where(constructor => !constructor.IsImplicitlyDeclared)
            .SelectMany(constructor => constructor.Parameters).Select(parameter => parameter.Type)
            .Where(given => !given.Is(type) && !members[true].Any(given.Is)).Concat(members[false]);
    }

    private static bool IsData(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol or { TypeKind: TypeKind.Enum } => true,
        _ when type.IsFramework() => type.IsValueType || type.ItemTypes().Any()
            || type.FullName() is "System.String" or "System.Uri" or "System.Version",
        { IsValueType: true } => true,
        { TypeKind: TypeKind.Class, IsAbstract: false } => (type.IsRecord || IsPassive(type)) && !IsNode(type),
        _ => false,
    };

    private static bool IsPassive(ITypeSymbol type) =>
        !type.HasBehaviour() && type.AllInterfaces.All(contract => !contract.HasBehaviour() && !contract.IsFramework())
        && type.OwnLineage().Last().BaseType?.SpecialType == SpecialType.System_Object
        && !IdentityNames.Any(name => type.Name.EndsWith(name, StringComparison.Ordinal));

    /// <summary>Whether it, or a class with the same root, leads to another of that family, as in a tree.</summary>
    private static bool IsNode(ITypeSymbol type)
    {
        var root = type.OwnLineage().Last();
        var family = root.IsSealed ? [] : Declared(type.ContainingAssembly.GlobalNamespace).Where(IsKin);
        return family.Prepend(type).Any(kin => Links(kin).SelectMany(Held).Any(IsKin));

        bool IsKin(ITypeSymbol other) => other.Lineage().Any(root.Is);
    }

    private static IEnumerable<ITypeSymbol> Declared(INamespaceOrTypeSymbol scope) =>
        (scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers().Cast<INamespaceOrTypeSymbol>())
        .SelectMany(inner => inner is ITypeSymbol type ? Declared(type).Prepend(type) : Declared(inner));
}
