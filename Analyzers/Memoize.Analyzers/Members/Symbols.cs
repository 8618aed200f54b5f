namespace Memoize.Analyzers.Members;

/// <summary>Questions about symbols. Types are known by name, so that any target framework will do.</summary>
internal static class Symbols
{
    public const string MemoizeAttribute = "Memoize.MemoizeAttribute";
    public const string InvalidatesAttribute = "Memoize.InvalidatesAttribute";
    public const string Memo = "Memoize.Memo";
    public const string Clear = "Memoize.MemoCache.Clear";
    public const string Generated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";

    /// <summary>The name with its namespace, and without type arguments.</summary>
    public static string FullName(this ISymbol? symbol) => symbol?.ContainingSymbol switch
    {
        null => "",
        INamespaceSymbol { IsGlobalNamespace: true } => symbol.Name,
        var outer => $"{outer.FullName()}.{symbol.Name}",
    };

    public static string Display(this ISymbol symbol) =>
        symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    public static bool Is(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol?.OriginalDefinition, other?.OriginalDefinition);

    /// <summary>Whether code outside its class can use it.</summary>
    public static bool IsVisible(this ISymbol member) =>
        member.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal;

    public static AttributeData? Attribute(this ISymbol symbol, string fullName) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.FullName() == fullName);

    /// <summary>The <c>[Memoize]</c> of a method, or of the property that it is the getter of.</summary>
    public static AttributeData? Mark(this IMethodSymbol method) =>
        method.Attribute(MemoizeAttribute)
        ?? (method.MethodKind == MethodKind.PropertyGet ? method.AssociatedSymbol?.Attribute(MemoizeAttribute) : null);

    public static IEnumerable<ITypeSymbol> Lineage(this ITypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>Whether the type is, derives from or implements the named one.</summary>
    public static bool IsA(this ITypeSymbol type, string fullName) => type is ITypeParameterSymbol parameter
        ? parameter.ConstraintTypes.Any(constraint => constraint.IsA(fullName))
        : type.Lineage().Concat(type.AllInterfaces).Any(candidate => candidate.FullName() == fullName);

    public static bool IsIn(this ISymbol symbol, string space) =>
        $"{symbol.ContainingNamespace.FullName()}.".StartsWith($"{space}.", StringComparison.Ordinal);

    public static ITypeSymbol WithoutNullable(this ITypeSymbol type) =>
        type is INamedTypeSymbol { ConstructedFrom.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;
}
