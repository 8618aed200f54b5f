namespace Memoize.Analyzers.Members;

/// <summary>What the library's attributes say about a member, a parameter or a class.</summary>
internal static class Marks
{
    public const string NotKey = "Memoize.NotKeyAttribute";
    public const string WeakKey = "Memoize.WeakKeyAttribute";
    public const string ValueKey = "Memoize.ValueKeyAttribute";
    public const string KeyComparer = "Memoize.KeyComparerAttribute";

    public static object? Option(this AttributeData mark, string name) => mark.NamedArguments
        .Where(option => option.Key == name && option.Value.Kind != TypedConstantKind.Array)
        .Select(option => option.Value.Value).FirstOrDefault();

    /// <summary>Whether the option is set to something other than its default.</summary>
    public static bool Has(this AttributeData mark, string option) => mark.Option(option) is not (null or false or 0);

    public static Lifetime Lifetime(this AttributeData mark) => (Lifetime)(mark.Option("Lifetime") as int? ?? 0);

    public static bool IsMarked(this ISymbol symbol, params string[] attributes) =>
        symbol.GetAttributes().Any(attribute => attributes.Contains(attribute.AttributeClass.FullName()));

    /// <summary>Whether the argument is in the key, and no code of the user's decides how it compares.</summary>
    public static bool IsKey(this AttributeData mark, IParameterSymbol parameter) =>
        !mark.Has("Key") && parameter.RefKind is not (RefKind.Out or RefKind.Ref)
        && !parameter.IsMarked(NotKey, KeyComparer);

    /// <summary>Whether the key rules look into the argument.</summary>
    public static bool IsPlainKey(this AttributeData mark, IParameterSymbol parameter) =>
        mark.IsKey(parameter) && !parameter.IsMarked(WeakKey);
}
