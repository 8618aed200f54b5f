using System.Collections.Frozen;
using System.Collections.Immutable;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Tests.Keys;

public class ImmutableKeyTests
{
    private const int Many = 3 * ImmutableRule.LargestCopied;

    [ThreadStatic]
    private static int t_reads;

    private int _runs;

    [Fact]
    public void Large_and_small_ones_are_compared_by_content()
    {
        foreach (var count in (int[])[1, ImmutableRule.LargestCopied, ImmutableRule.LargestCopied + 1, 2000])
        {
            ByContent(count, items => items.ToImmutableArray());
            ByContent(count, items => items.Select(item => $"{item}").ToImmutableArray());
            ByContent(count, items => items.Select(item => new Colliding(item)).ToImmutableList());
            ByContent(count, items => items.Select(item => new Colliding(item)).ToImmutableArray());
            ByContent(count, items => ImmutableStack.CreateRange(items.Select(item => new Colliding(item))));
            ByContent(count, items => ImmutableStack.CreateRange(items.Reverse()));
            ByContent(count, items => ImmutableQueue.CreateRange(items));
            ByContent(count, items => items.ToImmutableSortedDictionary(item => item, item => ImmutableList.Create(1)));
            ByContent(count, items => items.ToFrozenSet());
        }

        static void ByContent<T>(int count, Func<int[], T> wrap)
        {
            int[] items = [.. Enumerable.Range(1, count)];
            Key.Same(wrap(items), wrap(items));
            Key.Different(wrap(items), wrap([0, .. items[1..]]));
            Key.Different(wrap(items), wrap([0, .. items]));
        }
    }

    [Fact]
    public void Comparers_signs_and_item_types_count_in_a_large_one()
    {
        var words = Enumerable.Range(0, Many).Select(i => $"{i}").ToImmutableArray();
        Key.Different(
            words.ToImmutableSortedSet(StringComparer.Ordinal),
            words.ToImmutableSortedSet(StringComparer.OrdinalIgnoreCase));
        Key.Different(Filled(0.0), Filled(-0.0));
        Key.Different(Filled<object>(1), Filled<object>(1L));
        var plain = words.Select(object (word) => word).ToImmutableArray();
        Assert.False(Key.Finds(ImmutableArray<object>.CastUp(words), Key.Kept(plain)));
    }

    [Fact]
    public void One_is_read_once_and_so_is_an_equal_one()
    {
        ReadOnce(items => items.ToImmutableArray());
        ReadOnce(items => items.Select(item => (item, "a")).ToImmutableList());
        ReadOnce(ImmutableStack.CreateRange);
        ReadOnce(ImmutableQueue.CreateRange);
        ReadOnce(items => items.ToImmutableHashSet());
        ReadOnce(items => items.ToImmutableSortedDictionary(item => item.Value, item => item));
        ReadOnce(items => items.ToImmutableDictionary(item => item.Value, item => ImmutableArray.Create(item)));
        ReadOnce(items => items.ToFrozenDictionary(item => item.Value));
        ReadOnce<IEnumerable<object>>(items => items.ToImmutableArray<object>());
        ReadOnce(items => new List<ImmutableList<Counted>> { items.ToImmutableList() });

        static void ReadOnce<T>(Func<IEnumerable<Counted>, T> wrap)
        {
            var items = Enumerable.Range(0, Many).Select(value => new Counted(value));
            var (first, equal) = (wrap(items), wrap(items));
            var kept = Key.Kept(first);
            Assert.True(Key.Finds(equal, kept));

            var before = t_reads;
            Assert.True(Key.Finds(first, kept) && Key.Finds(equal, kept));
            Assert.Equal(before, t_reads);
            AllocationTests.HitIsFree(() => new AnyKey<T>(first));
        }
    }

    [Fact]
    public void One_is_kept_rather_than_copied_under_both_rule_books()
    {
        var list = Enumerable.Range(0, 10_000).ToImmutableList();
        var array = list.ToImmutableArray();

        Assert.Null(Key.Boxed.ForVariable<ImmutableList<int>>().Probe([.. array], out _));
        Assert.Null(DeclaredRule<ImmutableList<int>>.Rule.Probe(list, out _));
        Assert.Null(DeclaredRule<ImmutableArray<int>>.Rule.Probe(array, out _));
        Assert.True(Key.HitsBoxed<ImmutableList<int>>([.. array], [.. array]));
    }

    [Fact]
    public void Hits_on_small_ones_allocate_nothing()
    {
        var (stack, list) = (ImmutableStack.Create(1, 2), ImmutableList.Create("a"));
        AllocationTests.HitIsFree(() => new AnyKey<ImmutableStack<int>>(stack));
        AllocationTests.HitIsFree(() => new AnyKey<ImmutableList<string>>(list));
    }

    [Fact]
    public void A_change_to_a_mutable_item_is_still_noticed()
    {
        var (array, entity, tally) = (new int[1], new Entity(0), new Tally());
        Noticed(() => Filled(array), () => array[0]++);
        Noticed(() => Filled(entity), () => entity.Id++);
        Noticed(() => Filled((1, array.AsMemory())), () => array[0]++);
        Noticed(() => Filled(new Holder(entity)), () => entity.Id++);
        Noticed(() => Filled(new Plain<Entity>(0, entity)).ToImmutableArray(), () => entity.Id++);
        Noticed(() => Filled(new Counted(0)).Insert(Many, tally), () => tally.Count++);
        Noticed(() => ImmutableStack.CreateRange(Filled<object>(1).Insert(0, array)), () => array[0]++);

        static void Noticed<T>(Func<T> create, Action change)
        {
            // One for each rule book, since what is remembered of a collection is the process's.
            var (collection, other) = (create(), create());
            var kept = Key.Kept(collection);
            var boxed = Key.Write(Key.Boxed.ForVariable<T>(), other).Keep();
            Assert.True(Key.Finds(collection, kept));
            change();
            Assert.False(Key.Finds(collection, kept));
            Assert.False(Key.Write(Key.Boxed.ForVariable<T>(), other).Matches(boxed));
        }
    }

    [Fact]
    public void A_cycle_through_one_is_refused()
    {
        List<object> loop = [];
        loop.Add(Filled<object>(loop));
        Key.Refused(loop[0]);
    }

    [Fact]
    public void What_is_remembered_does_not_keep_a_collection_alive() => Assert.True(Garbage.IsCollected(
        Garbage.Track(() =>
        {
            var list = Filled(1);
            Assert.True(Key.Finds(Filled(1), Key.Kept(list)));
            return list;
        })));

    [Fact]
    public void A_stack_that_grows_or_shrinks_is_cached_at_any_depth_in_linear_time()
    {
        const int Depth = 3000;
        var before = t_reads;
        var stack = ImmutableStack<Counted>.Empty;
        for (var level = 1; level <= Depth; level++)
        {
            Assert.Equal((level, level), (Of(stack.Push(new(level))), Of(stack = stack.Push(new(level)))));
        }

        stack = ImmutableStack.CreateRange(Enumerable.Range(-Depth, Depth).Select(value => new Counted(value)));
        for (; !stack.IsEmpty; stack = stack.Pop())
        {
            Of(stack);
        }

        Assert.Equal(2 * Depth, _runs);
        Assert.InRange(t_reads - before, 0, 20 * Depth);
    }

    [Fact]
    public void A_deep_stack_or_queue_of_mutable_items_is_cached_too()
    {
        int[][] items = [.. Enumerable.Repeat(new int[1], 1000)];
        Key.Same(ImmutableStack.Create(items), ImmutableStack.Create(items));
        Key.Same(ImmutableQueue.Create(items), ImmutableQueue.Create(items));
    }

    [Fact]
    public void A_list_that_grows_takes_memory_near_linear_in_the_entries()
    {
        const int Depth = 4000;
        var list = ImmutableList<long>.Empty;
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var level = 1; level <= Depth; level++)
        {
            Assert.Equal((level, level), (Of(list = list.Add(level)), Of(list)));
        }

        // Copies alone would take 18,000 bytes for each entry.
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Depth, 0, 4000);
    }

    private static ImmutableList<T> Filled<T>(T item) => [.. Enumerable.Repeat(item, Many)];

    [Memoize]
    private int Of<T>(T value) => ++_runs;

    private record Counted(int Value)
    {
        public virtual bool Equals(Counted? other) => ++t_reads != 0 && Value == other?.Value;

        public override int GetHashCode()
        {
            t_reads++;
            return Value;
        }
    }

    private sealed record Tally() : Counted(0)
    {
        public int Count { get; set; }
    }

    private sealed record Holder(Entity Entity);
}
