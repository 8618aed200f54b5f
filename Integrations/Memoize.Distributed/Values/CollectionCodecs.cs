using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Reflection;

namespace Memoize.Distributed.Values;

/// <summary>The framework collections that can be stored, and how each is rebuilt.</summary>
/// <remarks>
/// An interface always comes back as a list, a hash set or a dictionary, so it takes only what behaves like one.
/// </remarks>
internal static class CollectionCodecs
{
    public static Codec? Find(Type type)
    {
        if (!type.IsConstructedGenericType || !TypeNames.IsFramework(type) || type.GenericTypeArguments.Length > 2)
        {
            return null;
        }

        var finder = type.GenericTypeArguments.Length == 1 ? nameof(OfItems) : nameof(OfPairs);
        return (Codec?)typeof(CollectionCodecs).GetMethod(finder, BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(type.GenericTypeArguments).Invoke(null, [type.Name.Split('`')[0]]);
    }

    private static CollectionCodec<T>? OfItems<T>(string name) => name switch
    {
        "IEnumerable" or "IReadOnlyCollection" or "IReadOnlyList" or "ICollection" or "IList" =>
            new((items, _) => new List<T>(items), IsList<T>),
        "ISet" or "IReadOnlySet" => new((items, by) => items.ToHashSet(Equality<T>(by)), IsHashed),
        "List" => new((items, _) => new List<T>(items)),
        "Collection" => new((items, _) => new Collection<T>([.. items])),
        "ReadOnlyCollection" => new((items, _) => new ReadOnlyCollection<T>(items)),
        "LinkedList" => new((items, _) => new LinkedList<T>(items)),
        "Queue" => new((items, _) => new Queue<T>(items)),
        "Stack" => new((items, _) => new Stack<T>(Enumerable.Reverse(items))),
        "Memory" => new((items, _) => new Memory<T>(items)),
        "ReadOnlyMemory" => new((items, _) => new ReadOnlyMemory<T>(items)),
        "HashSet" => new((items, by) => items.ToHashSet(Equality<T>(by))),
        "SortedSet" => new((items, by) => new SortedSet<T>(items, Order<T>(by))),
        "FrozenSet" => new((items, by) => items.ToFrozenSet(Equality<T>(by)), TypeNames.IsFramework),
        "ImmutableArray" => new((items, _) => items.ToImmutableArray()),
        "ImmutableList" => new((items, _) => items.ToImmutableList()),
        "ImmutableQueue" => new((items, _) => ImmutableQueue.CreateRange(items)),
        "ImmutableStack" => new((items, _) => ImmutableStack.CreateRange(Enumerable.Reverse(items))),
        "ImmutableHashSet" => new((items, by) => items.ToImmutableHashSet(Equality<T>(by))),
        "ImmutableSortedSet" => new((items, by) => items.ToImmutableSortedSet(Order<T>(by))),
        _ => null,
    };

    private static CollectionCodec<KeyValuePair<TKey, TValue>>? OfPairs<TKey, TValue>(string name)
        where TKey : notnull => name switch
        {
            "IDictionary" or "IReadOnlyDictionary" =>
                new((pairs, by) => pairs.ToDictionary(Equality<TKey>(by)), IsHashed),
            "Dictionary" => new((pairs, by) => pairs.ToDictionary(Equality<TKey>(by))),
            "ReadOnlyDictionary" => new((pairs, by) => pairs.ToDictionary(Equality<TKey>(by)).AsReadOnly()),
            "ConcurrentDictionary" =>
                new((pairs, by) => new ConcurrentDictionary<TKey, TValue>(pairs, Equality<TKey>(by))),
            "SortedDictionary" =>
                new((pairs, by) => new SortedDictionary<TKey, TValue>(pairs.ToDictionary(), Order<TKey>(by))),
            "SortedList" => new((pairs, by) => new SortedList<TKey, TValue>(pairs.ToDictionary(), Order<TKey>(by))),
            "FrozenDictionary" =>
                new((pairs, by) => pairs.ToFrozenDictionary(Equality<TKey>(by)), TypeNames.IsFramework),
            "ImmutableDictionary" => new((pairs, by) => pairs.ToImmutableDictionary(Equality<TKey>(by))),
            "ImmutableSortedDictionary" => new((pairs, by) => pairs.ToImmutableSortedDictionary(Order<TKey>(by))),
            _ => null,
        };

    private static IEqualityComparer<T>? Equality<T>(object? comparer) => (IEqualityComparer<T>?)comparer;

    private static IComparer<T>? Order<T>(object? comparer) => (IComparer<T>?)comparer;

    // The last is what the compiler makes of a collection expression.
    private static bool IsList<T>(Type type) =>
        type.IsSZArray || type == typeof(List<T>) || type == typeof(ReadOnlyCollection<T>)
        || type == typeof(ImmutableList<T>) || type == typeof(ImmutableArray<T>)
        || type.Name.StartsWith("<>z__", StringComparison.Ordinal);

    private static bool IsHashed(Type type) => TypeNames.IsFramework(type)
        && (type.Name == "ReadOnlyDictionary`2" || (Comparers.Shows(type) && !Comparers.IsSorted(type)));
}
