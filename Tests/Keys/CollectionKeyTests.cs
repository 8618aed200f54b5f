using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.ComponentModel;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Tests.Keys;

public class CollectionKeyTests
{
    [Fact]
    public void Collections_are_compared_by_content_in_order()
    {
        InOrder(items => items);
        InOrder(items => items.ToList());
        InOrder(items => items.ToHashSet());
        InOrder(items => items.ToDictionary(item => item, _ => "a"));
        InOrder(items => items.Index().ToDictionary().Values);
        InOrder(items => new ConcurrentDictionary<int, int>(items.Index().ToDictionary()));
        InOrder(items => new SortedList<int, int>(items.Index().ToDictionary()));
        InOrder(items => items.Index().ToFrozenDictionary(pair => pair.Index, pair => pair.Item));
        InOrder(items => new Queue<int>(items));
        InOrder(items => new Stack<int>(items));
        InOrder(items => new LinkedList<int>(items));
        InOrder(items => new ConcurrentQueue<int>(items));
        InOrder(items => new ArrayList(items));
        InOrder(items => new Hashtable(items.Index().ToDictionary()));
        InOrder(items => new ObservableCollection<int>(items));
        InOrder(items => items.AsReadOnly());
        InOrder(items => items.ToImmutableArray());
        InOrder(items => items.ToImmutableList());
        InOrder(items => ImmutableStack.Create(items));
        InOrder(items => ImmutableQueue.Create(items));
        InOrder(items => items.ToLookup(item => item));
        InOrder<IReadOnlyList<int>>(items => [.. items]);
        InOrder(items => new Memory<int>([9, .. items]).Slice(1));
        InOrder(items => new ReadOnlyMemory<int>(items));
        InOrder(items => new ArraySegment<int>(items));
        InOrder(items => new ReadOnlySequence<int>(items));
        InOrder(items => new Page(1, items));

        static void InOrder<T>(Func<int[], T> wrap)
        {
            Key.Same(wrap([1, 2]), wrap([1, 2]));
            Key.Same(wrap([]), wrap([]));
            Key.Different(wrap([1, 2]), wrap([2, 1]));
            Key.Different(wrap([1, 2]), wrap([1, 2, 0]));
        }
    }

    [Fact]
    public void A_view_of_a_buffer_is_only_what_it_shows()
    {
        Key.Same("xab".AsMemory(1), "aby".ToCharArray().AsMemory(0, 2));
        Key.Same(new ArraySegment<int>([0, 1], 1, 1), new ArraySegment<int>([1]));
    }

    [Fact]
    public void An_unset_struct_collection_is_a_key_and_is_not_an_empty_one()
    {
        Key.Same<ImmutableArray<int>>(default, default);
        Key.Different<ImmutableArray<int>>(default, []);
        Key.Same<ArraySegment<int>>(default, default);
        Key.Different(default, ArraySegment<int>.Empty);
    }

    [Fact]
    public void An_array_has_its_shape_and_its_run_time_type()
    {
        Key.Same(new[,] { { "a", "b" } }, new[,] { { "a", "b" } });
        Key.Different(new[,] { { "a", "b" } }, new[,] { { "a", "c" } });
        Key.Different(new[,] { { 1, 2 } }, new[,] { { 1, 3 } });
        Key.Different(new int[2, 3], new int[3, 2]);
        Key.Different(new int[0, 3], new int[0, 2]);
        Key.Same(From(1), From(1));
        Key.Different(From(1), From(2));
        Key.Different<object[]>(new string[1], new object[1]);
        Key.Different(new int[1], (int[])(object)new uint[1]);

        static Array From(int bound) => Array.CreateInstance(typeof(int), [2], [bound]);
    }

    [Fact]
    public void The_comparer_counts_even_where_it_is_hidden()
    {
        ByComparer(Map);
        ByComparer(comparer => Map(comparer).Keys);
        ByComparer(comparer => Map(comparer).AsReadOnly());
        ByComparer(comparer => Map(comparer).AsReadOnly().AsReadOnly().Keys);
        ByComparer(comparer => new HashSet<string>(["a"], comparer));
        ByComparer(comparer => new ReadOnlySet<string>(new SortedSet<string>(["a"], comparer)));
        ByComparer(comparer => new SortedDictionary<string, int>(Map(comparer), comparer).Keys);
        ByComparer(comparer => new SortedList<string, int>(Map(comparer), comparer).Keys);
        ByComparer(comparer => new OrderedDictionary<string, int>(Map(comparer), comparer).Keys);
        ByComparer(comparer => new ConcurrentDictionary<string, int>(Map(comparer), comparer));
        ByComparer(comparer => Map(comparer).ToImmutableDictionary(comparer));
        ByComparer(comparer => ImmutableDictionary.Create<int, string>(null, comparer));
        ByComparer(comparer => ImmutableSortedSet.Create<string>(comparer, "a"));
        ByComparer(comparer => Map(comparer).Keys.ToFrozenSet(comparer));
        ByComparer(comparer => Map(comparer).ToLookup(pair => pair.Key, comparer));
        ByComparer(comparer => Hashtable.Synchronized(new Hashtable(Map(comparer), comparer)));
        ByComparer(comparer => new SortedList(Map(comparer), comparer));
        ByComparer(comparer => new NameValueCollection(comparer) { ["a"] = "b" });
        ByComparer(comparer => new Settings(comparer));

        static Dictionary<string, int> Map(StringComparer comparer) => new(comparer) { ["a"] = 1 };

        static void ByComparer<T>(Func<StringComparer, T> create)
        {
            Key.Same(create(StringComparer.OrdinalIgnoreCase), create(StringComparer.OrdinalIgnoreCase));
            Key.Different(create(StringComparer.Ordinal), create(StringComparer.OrdinalIgnoreCase));
        }
    }

    [Fact]
    public void Spare_capacity_and_cached_views_do_not_count()
    {
        var used = new Dictionary<int, int>(100) { [1] = 2 }.AsReadOnly();
        _ = used.Keys;
        _ = used.Values;
        Key.Same(used, new Dictionary<int, int> { [1] = 2 }.AsReadOnly());
        Key.Same(new List<int>(100) { 1 }, [1]);
    }

    [Fact]
    public void What_a_collection_does_not_enumerate_counts_too()
    {
        Key.Different(new Page(1, 7), new Page(2, 7));
        Key.Same(Group("a"), Group("a"));
        Key.Different(Group("a"), Group("b"));
        Key.Different(new NameValueCollection { ["q"] = "a" }, new NameValueCollection { ["q"] = "b" });

        static IGrouping<string, int> Group(string key) => Enumerable.Range(0, 2).GroupBy(_ => key).Single();
    }

    [Fact]
    public void A_special_purpose_framework_collection_is_its_content_and_its_reference()
    {
        BindingList<int> list = [1];
        var kept = Key.Kept(list);
        Assert.True(Key.Finds(list, kept));
        Assert.False(Key.Finds([1], kept));
        list[0] = 2;
        Assert.False(Key.Finds(list, kept));
    }

    [Fact]
    public void Changing_an_argument_does_not_change_its_stored_key()
    {
        int[] inner = [1];
        List<int[]> outer = [inner];
        var kept = Key.Kept(outer);
        var span = SpanKey.Of(inner.AsSpan()).Keep();

        inner[0] = 2;

        Assert.False(Key.Finds(outer, kept));
        Assert.True(Key.Finds([[1]], kept));
        Assert.False(Key.Finds(SpanKey.Of(inner.AsSpan()), span));
        Assert.True(Key.Finds(SpanKey.Of<int>([1]), span));
    }

    [Fact]
    public void Equal_copies_are_stored_once_and_only_while_they_are_used()
    {
        var stored = Garbage.Track(() =>
        {
            var first = Store();
            Assert.Same(first, Store());
            return first;
        });

        Assert.True(Garbage.IsCollected(stored));

        static KeyContent Store() => Key.Write(DeclaredRule<object[]>.Rule, ["stored once", new Entity(1)]).Keep();
    }

    private sealed class Settings(StringComparer comparer) : Dictionary<string, int>(comparer);
}
