namespace Memoize.Analyzers.Keys;

/// <summary>How the run-time library will compare an argument, as far as its declared type tells.</summary>
internal static class KeyTypes
{
    /// <summary>Whether every call reads all the argument's items.</summary>
    public static bool IsComparedByContent(ITypeSymbol type) =>
        type is IArrayTypeSymbol
        || type.FullName() is "System.Span" or "System.ReadOnlySpan" or "System.Memory" or "System.ReadOnlyMemory"
            or "System.ArraySegment" or "System.Collections.Generic.IEnumerable"
        || (IsCollection(type) && (type.IsIn("System.Collections") || !HasOwnEquals(type)));

    /// <summary>An abstract class is let pass, because its subclasses may well have an <c>Equals</c>.</summary>
    public static bool IsComparedByReference(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsAbstract: false, SpecialType: not SpecialType.System_Object }
        && !HasOwnEquals(type)
        && !type.IsA("System.Collections.IEnumerable");

    /// <summary>A collection that a record's generated <c>Equals</c> compares by reference.</summary>
    public static ISymbol? FindCollectionInRecord(ITypeSymbol type) =>
        type.IsRecord && type.GetMembers(nameof(Equals)).All(equals => equals.IsImplicitlyDeclared)
            && type.Locations.Any(location => location.IsInSource)
            ? type.GetMembers().OfType<IFieldSymbol>()
                .Where(field => !field.IsStatic && IsComparedByContent(field.Type))
                .Select(field => field.AssociatedSymbol ?? field).FirstOrDefault()
            : null;

    private static bool IsCollection(ITypeSymbol type) =>
        type.IsA("System.Collections.ICollection")
        || type.IsA("System.Collections.Generic.ICollection")
        || type.IsA("System.Collections.Generic.IReadOnlyCollection");

    private static bool HasOwnEquals(ITypeSymbol type) => type.Lineage()
        .Where(level => level.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
        .Any(level => level.GetMembers(nameof(Equals)).Any(equals => equals.IsOverride));
}
