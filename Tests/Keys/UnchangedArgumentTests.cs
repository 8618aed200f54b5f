using System.Runtime.CompilerServices;
using Memoize.Loading;
using Tests.Concurrency;
using static Tests.Concurrency.Threads;

namespace Tests.Keys;

/// <summary>An argument that a recursion passes on unchanged is keyed once for each outermost call.</summary>
public class UnchangedArgumentTests
{
    private const int Depth = 40;

    private int _runs;
    private int _failsAt = -1;
    private int _pins;

    public enum Shape
    {
        Array,
        List,
        Dictionary,
    }

    public static TheoryData<Shape> Shapes => [Shape.Array, Shape.List, Shape.Dictionary];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_deep_recursion_reads_it_no_more_than_a_single_level_does(Shape shape)
    {
        Item[] items = [new(1), new(2), new(3)];
        var reads = Item.Reads;
        Sum(Make(shape, items), 0);
        var single = Item.Reads - reads;
        Memo.Clear(this);

        reads = Item.Reads;
        Assert.Equal(Depth * 2, Sum(Make(shape, [new(2), new(2), new(2)]), Depth));

        Assert.InRange(Item.Reads - reads, items.Length, single);
    }

    [Fact]
    public void All_levels_use_the_key_that_the_outermost_made_of_a_string()
    {
        Assert.Equal(Depth, Count(new string('a', Depth), Depth, gate: null));

        Assert.Equal(1, _pins);
        Assert.Null(LoadStack.Current.Pinned);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_change_between_two_outermost_calls_gives_the_new_answer(Shape shape)
    {
        var items = Make(shape, [new(1), new(2)]);
        Assert.Equal(6, Sum(items, 4));

        SetFirst(items, new(10));
        Assert.Equal((24, 10), (Sum(items, 4), _runs));

        SetFirst(items, new(1));
        Assert.Equal((6, 10), (Sum(items, 4), _runs));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Equal_content_in_another_instance_hits_at_every_level(Shape shape)
    {
        Sum(Make(shape, [new(1)]), Depth);

        Assert.All(Enumerable.Range(0, Depth + 1), n => Assert.Equal(n, Sum(Make(shape, [new(1)]), n)));
        Assert.Equal(Depth + 1, _runs);

        Assert.Equal(Depth + 2, Sum(Make(shape, [new(1)]), Depth + 2));
        Assert.Equal(Depth + 3, _runs);
    }

    [Fact]
    public void So_does_an_equal_string_and_another_one_does_not()
    {
        Count(new string('a', 5), 4, gate: null);

        Assert.Equal((5, 6), (Count(new string('a', 5), 5, gate: null), _runs));
        Assert.Equal((4, 12), (Count("aabaa", 5, gate: null), _runs));
    }

    [Fact]
    public async Task Two_threads_inside_the_recursion_keep_their_arguments_apart()
    {
        Gate first = new(), second = new();
        var many = Start(() => Count("aaaa", 4, first));
        await first.Reached;
        var few = Start(() => Count("abba", 4, second));
        await second.Reached;

        first.Open();
        Assert.Equal(4, await many);
        second.Open();
        Assert.Equal(2, await few);
        Assert.Equal((3, 1, 10), (Count("aaaa", 3, gate: null), Count("abba", 3, gate: null), _runs));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_argument_is_let_go_when_the_recursion_ends(bool fails)
    {
        _failsAt = fails ? 3 : -1;
        var argument = PassOn();

        GC.Collect();

        Assert.False(argument.IsAlive);

        [MethodImpl(MethodImplOptions.NoInlining)]
        WeakReference PassOn()
        {
            Item[] items = [new(1)];
            Assert.Equal(fails, Record.Exception(() => OfArray(items, Depth)) is not null);
            return new(items);
        }
    }

    [Fact]
    public async Task Threads_that_race_with_different_arrays_get_their_own_answers()
    {
        var wrong = await Task.WhenAll(StartMany(2, thread => Enumerable.Range(0, 200)
            .Select(round => (2 * round) + thread)
            .Count(value => OfArray([new(value)], Depth) != value * Depth)));

        Assert.Equal([0, 0], wrong);
        Assert.Equal(400 * (Depth + 1), Memo.For(OfArray).Stats.Count);
    }

    [Fact]
    public async Task GrowStack_carries_the_key_across_fresh_stacks()
    {
        const int Deep = 20_000;
        Item[] items = [new(1)];

        var (sum, readsAtTheBottom) = await Start(() => Growing(items, Deep), stackBytes: 256 * 1024);

        // Each thread has a count of its own, so the last stack never read the array.
        Assert.Equal((Deep, 0), (sum, readsAtTheBottom));
        Assert.Equal(Deep / 2, Growing([new(1)], Deep / 2).Sum);
        Assert.Equal(Deep + 1, _runs);

        items[0] = new(2);
        Assert.Equal(2 * Deep, (await Start(() => Growing(items, Deep), stackBytes: 256 * 1024)).Sum);
    }

    [Fact]
    public void Invalidate_drops_one_level_by_the_content_of_the_argument()
    {
        Item[] equal = [new(1)], other = [new(2)];
        OfArray([new(1)], 5);

        Assert.False(Memo.Invalidate(() => OfArray(other, 3)));
        Assert.True(Memo.Invalidate(() => OfArray(equal, 3)));

        Assert.Equal((5, 6), (OfArray(equal, 5), _runs));
        Assert.Equal((3, 7), (OfArray(equal, 3), _runs));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void An_exception_half_way_leaves_no_key_for_the_next_call(Shape shape)
    {
        var items = Make(shape, [new(1)]);
        Sum(items, 2);
        _failsAt = 5;
        Assert.Throws<InvalidOperationException>(() => Sum(items, 10));

        _failsAt = -1;
        SetFirst(items, new(3));

        Assert.Equal(30, Sum(items, 10));
        Assert.Equal(10, Sum(Make(shape, [new(1)]), 10));
    }

    [Fact]
    public void A_nested_call_with_another_array_has_a_key_of_its_own()
    {
        int[] ones = [1], hundreds = [100];

        Assert.Equal(303 + 4, Detouring(ones, hundreds, 4));

        var runs = _runs;
        Assert.Equal((300, 3), (Detouring([100], [100], 3), Detouring([1], [100], 3)));
        Assert.Equal(runs, _runs);
        Assert.Equal(2, Detouring([1], [1], 2));
    }

    [Fact]
    public void A_hit_allocates_nothing()
    {
        Item[] items = [new(1), new(2)];
        var arguments = Enum.GetValues<Shape>().Select(shape => Make(shape, items));

        Assert.All(arguments, argument => Assert.Equal(0, Garbage.AllocatedBy(() => Sum(argument, 5))));
        Assert.Equal(0, Garbage.AllocatedBy(() => Count("abcde", 5, gate: null)));
    }

    private static object Make(Shape shape, Item[] items) => shape switch
    {
        Shape.Array => items,
        Shape.List => items.ToList(),
        _ => items.Index().ToDictionary(),
    };

    private static void SetFirst(object items, Item item)
    {
        if (items is Dictionary<int, Item> dictionary)
        {
            dictionary[0] = item;
        }
        else
        {
            ((IList<Item>)items)[0] = item;
        }
    }

    private int Sum(object items, int n) => items switch
    {
        Item[] array => OfArray(array, n),
        List<Item> list => OfList(list, n),
        _ => OfDictionary((Dictionary<int, Item>)items, n),
    };

    private bool IsLast(int n)
    {
        _runs++;
        return n == _failsAt ? throw new InvalidOperationException() : n == 0;
    }

    [Memoize]
    private int OfArray(Item[] items, int n) => IsLast(n) ? 0 : items[n % items.Length].Value + OfArray(items, n - 1);

    [Memoize]
    private int OfList(List<Item> items, int n) => IsLast(n) ? 0 : items[n % items.Count].Value + OfList(items, n - 1);

    [Memoize]
    private int OfDictionary(Dictionary<int, Item> items, int n) =>
        IsLast(n) ? 0 : items[n % items.Count].Value + OfDictionary(items, n - 1);

    [Memoize]
    private int Count(string text, int n, [NotKey] Gate? gate)
    {
        if (n == 2)
        {
            gate?.Pass();
        }

        if (!IsLast(n))
        {
            return (text[n - 1] == 'a' ? 1 : 0) + Count(text, n - 1, gate);
        }

        _pins = 0;
        for (var pinned = LoadStack.Current.Pinned; pinned is not null; pinned = pinned.Outer)
        {
            _pins++;
        }

        return 0;
    }

    [Memoize(GrowStack = true)]
    private (int Sum, int ReadsAtTheBottom) Growing(Item[] items, int n)
    {
        if (IsLast(n))
        {
            return (0, Item.Reads);
        }

        var (sum, reads) = Growing(items, n - 1);
        return (items[0].Value + sum, reads);
    }

    // The same level is asked for with this array, with the other one, and with this one again.
    [Memoize]
    private int Detouring(int[] items, int[] other, int n) => IsLast(n) ? 0 : items[0] + Detouring(items, other, n - 1)
        + (n == 4 ? Detouring(other, other, n - 1) + Detouring(items, other, n - 1) : 0);

    /// <summary>Counts how often this thread has read an item for a key.</summary>
    private sealed class Item(int value)
    {
        [ThreadStatic]
        private static int t_reads;

        public static int Reads => t_reads;

        public int Value => value;

        public override bool Equals(object? obj)
        {
            t_reads++;
            return obj is Item other && other.Value == value;
        }

        public override int GetHashCode()
        {
            t_reads++;
            return value;
        }
    }
}

/// <summary>The same tests on the process's own caches, where the hit path is inlined.</summary>
[Collection(nameof(Alone))]
public sealed class UnchangedArgumentOutsideIsolationTests : UnchangedArgumentTests;
