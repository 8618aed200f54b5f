namespace Memoize.Keys;

/// <summary>What the rules ask about a type. Nothing here needs metadata that trimming removes.</summary>
internal static class TypeFacts
{
    /// <summary>Whether all that can be seen of a value is its bits: 1, 2, 4, 8 or 16 bytes, without padding.</summary>
    public static bool IsBits(Type type) =>
        type.IsPrimitive || type.IsEnum || (type.Assembly == typeof(object).Assembly && NameOf(type)
            is "System.Decimal" or "System.Guid" or "System.DateTime" or "System.TimeSpan" or "System.Half"
            or "System.DateOnly" or "System.TimeOnly" or "System.Int128" or "System.UInt128");

    public static bool IsTuple(Type type) =>
        NameOf(type).StartsWith("System.ValueTuple`", StringComparison.Ordinal)
        || NameOf(type).StartsWith("System.Tuple`", StringComparison.Ordinal);

    /// <summary>Whether the compiler made the type for a collection expression, as a wrapper of its items.</summary>
    public static bool IsCollectionExpression(Type type) => type.Name.StartsWith("<>z__", StringComparison.Ordinal);

    public static bool IsFramework(Type type) =>
        IsWithin(type.Namespace, "System")
        && type.Assembly.GetName().Name is var name && (IsWithin(name, "System") || name == "mscorlib");

    /// <summary>Whether the type is a general-purpose collection, whose state is its items and its comparers.</summary>
    public static bool IsStandardCollection(Type type) =>
        IsFramework(type) && (IsWithin(type.Namespace, "System.Collections") || type.Namespace == "System.Linq");

    /// <summary>The full name without type arguments, by which types that this target lacks are recognised.</summary>
    public static string NameOf(Type type) => $"{type.Namespace}.{type.Name}";

    /// <summary>The class whose <c>Equals(object)</c> the value uses, or null for the default one.</summary>
    public static Type? OwnerOfEquals(object value) => OwnerOf(new Func<object, bool>(value.Equals));

    public static Type? OwnerOfGetHashCode(object value) => OwnerOf(new Func<int>(value.GetHashCode));

    /// <summary>The type and its base classes, without <see cref="object"/> and <see cref="ValueType"/>.</summary>
    public static IEnumerable<Type> Lineage(Type? type)
    {
        for (; type is not null && !IsRoot(type); type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>Whether a lasting reference to the type might keep a collectible assembly loaded.</summary>
    public static bool MayUnload(Type type) =>
#if NET
        type.IsCollectible;
#else
        type.Assembly != typeof(object).Assembly || type.IsGenericType || type.HasElementType;
#endif

    // A delegate is bound to the override that a call would reach, and NativeAOT keeps the names of such targets.
    private static Type? OwnerOf(Delegate call) =>
        call.Method.DeclaringType is { } owner && !IsRoot(owner) ? owner : null;

    private static bool IsRoot(Type type) => type == typeof(object) || type == typeof(ValueType);

    private static bool IsWithin(string? name, string outer) =>
        name == outer || (name?.StartsWith(outer + ".", StringComparison.Ordinal) ?? false);
}
