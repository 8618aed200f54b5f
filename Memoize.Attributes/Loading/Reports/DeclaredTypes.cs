using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Memoize.Loading;

/// <summary>What a parameter's type suggests about its arguments. These are guesses, and only choose words.</summary>
internal static class DeclaredTypes
{
    /// <summary>Whether the type, its items or the parts of a tuple pass a test.</summary>
    public static bool Holds(Type type, Func<Type, bool> test) =>
        test(type)
        || (type.IsArray && Holds(type.GetElementType()!, test))
        || ((type.IsValueType || IsSequence(type)) && type.GetGenericArguments().Any(part => Holds(part, test)));

    public static bool IsAlwaysKey(Type type) => type == typeof(string) || Keys.TypeFacts.IsBits(type);

    public static bool IsDelegate(Type type) => typeof(Delegate).IsAssignableFrom(type);

    public static bool MayBeLazy(Type type) => type.IsInterface
        && NameOf(type) is "IEnumerable" or "IOrderedEnumerable" or "IQueryable" or "IOrderedQueryable"
            or "IEnumerator" or "IAsyncEnumerable" or "IAsyncEnumerator";

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A missing Equals only changes a guess.")]
    public static bool MayCompareByReference(Type type) =>
        !type.IsValueType && !IsSequence(type) && !type.IsDefined(typeof(ValueKeyAttribute), inherit: true)
        && !type.GetMethods().Any(method => method.Name == nameof(Equals) && method.DeclaringType != typeof(object));

    /// <summary>The name without its namespace or the count of its type parameters.</summary>
    public static string NameOf(Type type) => type.Name.Split('`')[0];

    private static bool IsSequence(Type type) => typeof(IEnumerable).IsAssignableFrom(type);
}
