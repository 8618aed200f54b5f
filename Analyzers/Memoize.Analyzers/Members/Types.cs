namespace Memoize.Analyzers.Members;

/// <summary>Questions about what a type holds and does.</summary>
internal static class Types
{
    // A generic type can hold ever larger instantiations of itself.
    private const int MostReached = 200;

    public static bool IsFramework(this ITypeSymbol type) =>
        type is IArrayTypeSymbol || type.IsIn("System") || type.IsIn("Microsoft");

    /// <summary>The type and its bases, up to the first that is the framework's.</summary>
    public static IEnumerable<ITypeSymbol> OwnLineage(this ITypeSymbol type) =>
        type.Lineage().TakeWhile(level => !level.IsFramework());

    /// <summary>What an array, a tuple, a nullable or a standard collection holds. Empty for other types.</summary>
    public static IEnumerable<ITypeSymbol> ItemTypes(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol named when named.FullName() is "System.ValueTuple" or "System.Tuple" or "System.Nullable"
            or "System.Span" or "System.ReadOnlySpan" or "System.Memory" or "System.ReadOnlyMemory"
            or "System.Collections.Generic.KeyValuePair" => named.TypeArguments,
        INamedTypeSymbol named when named.IsIn("System.Collections") && named.IsA("System.Collections.IEnumerable") =>
            named.TypeArguments,
        _ => Enumerable.Empty<ITypeSymbol>(),
    };

    /// <summary>The type and all that the links lead to, the nearest first.</summary>
    public static List<ITypeSymbol> Reach(this ITypeSymbol type, Func<ITypeSymbol, IEnumerable<ITypeSymbol>> links)
    {
        var reached = new List<ITypeSymbol> { type };
        var seen = new HashSet<ITypeSymbol>(reached, SymbolEqualityComparer.Default);
        for (var index = 0; index < Math.Min(reached.Count, MostReached); index++)
        {
            reached.AddRange(links(reached[index]).Where(seen.Add));
        }

        return reached;
    }

    /// <summary>Whether it offers its users more than its data: a method, an indexer or an event.</summary>
    public static bool HasBehaviour(this ITypeSymbol type) => type.OwnLineage().SelectMany(level => level.GetMembers())
        .Any(member => !member.IsStatic && member.IsVisible() && member
            is IEventSymbol or IPropertySymbol { IsIndexer: true }
            or IMethodSymbol { MethodKind: MethodKind.Ordinary, Name: not ("ToString" or "Deconstruct" or "Clone") });
}
