using System.Collections;
using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Tells collections, which are safe to enumerate, from lazy sequences, which are not.</summary>
internal static class Sequences
{
    /// <summary>Whether the type is a collection or a lazy sequence.</summary>
    public static bool IsSequence(Type type) => typeof(IEnumerable).IsAssignableFrom(type) || IsAlwaysLazy(type);

    public static bool IsCollection(Type type)
    {
        if (IsAlwaysLazy(type))
        {
            return false;
        }

        // Some of LINQ's lazy results pose as lists.
        if (type.Namespace == "System.Linq" && type.IsClass && TypeFacts.IsFramework(type))
        {
            return Implementations(type, typeof(IGrouping<,>)).Any() || Implementations(type, typeof(ILookup<,>)).Any();
        }

        // These enumerate their names alone, and only NameValueCollection lets us read the rest.
        if (typeof(NameObjectCollectionBase).IsAssignableFrom(type))
        {
            return typeof(NameValueCollection).IsAssignableFrom(type);
        }

        return typeof(ICollection).IsAssignableFrom(type)
            || Implementations(type, typeof(ICollection<>)).Any()
            || Implementations(type, typeof(IReadOnlyCollection<>)).Any()
            || TypeFacts.NameOf(type) is KeyTable.ImmutableStack or KeyTable.ImmutableQueue
                or "System.Collections.Specialized.StringDictionary";
    }

    /// <summary>Whether it is a user's struct that yields the same items for as long as its fields stay.</summary>
    public static bool IsMadeByItsFields(Type type) =>
        type.IsValueType && !TypeFacts.IsFramework(type) && !IsAlwaysLazy(type);

    /// <summary>The instantiations of a generic interface that the type is or implements.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "These interfaces are in use, so kept.")]
    public static IEnumerable<Type> Implementations(Type type, Type definition) =>
        type.GetInterfaces().Append(type).Where(i => i.IsGenericType && i.GetGenericTypeDefinition() == definition);

    private static bool IsAlwaysLazy(Type type) =>
        (MayBeQueryable(type) && IsQueryable(type))
        || typeof(IEnumerator).IsAssignableFrom(type)
        || Implementations(type, typeof(IAsyncEnumerable<>)).Any()
        || Implementations(type, typeof(IAsyncEnumerator<>)).Any();

    private static bool MayBeQueryable(Type type) => typeof(IEnumerable).IsAssignableFrom(type)
        && !(TypeFacts.IsStandardCollection(type) && type.Namespace != "System.Linq");

    // Apart, because naming IQueryable loads the assembly of the expression compiler.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsQueryable(Type type) => typeof(IQueryable).IsAssignableFrom(type);
}
