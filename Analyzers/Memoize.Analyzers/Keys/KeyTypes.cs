namespace Memoize.Analyzers.Keys;

/// <summary>How the run-time library will compare an argument, as far as its declared type tells.</summary>
internal static class KeyTypes
{
    /// <summary>An abstract class is let pass, because its subclasses may well have an <c>Equals</c>.</summary>
    public static bool IsComparedByReference(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsAbstract: false, SpecialType: not SpecialType.System_Object }
        && !HasOwnEquals(type)
        && !type.IsA("System.Collections.IEnumerable")
        && !type.Lineage().Any(level => level.IsMarked(Marks.ValueKey));

    /// <summary>The type and those that the key rules reach through it, as items or as members.</summary>
    public static IEnumerable<ITypeSymbol> Within(ITypeSymbol type) => type.Reach(outer => IsComparedByMembers(outer)
        ? StoredMember.Of(outer).Where(member => !member.IsExemptFromKey).Select(member => member.Type)
        : outer.ItemTypes());

    private static bool IsComparedByMembers(ITypeSymbol type) => !type.IsFramework() && (type.IsRecord
        ? type.GetMembers(nameof(Equals)).All(one => one.IsImplicitlyDeclared || one.IsMarked(Symbols.Generated))
        : type.IsValueType && !HasOwnEquals(type));

    private static bool HasOwnEquals(ITypeSymbol type) => type.Lineage()
        .Where(level => level.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
        .Any(level => level.GetMembers(nameof(Equals)).Any(equals => equals.IsOverride));
}
