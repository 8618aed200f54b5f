using System.Collections.Immutable;
using System.Numerics;

namespace Tests.Keys;

/// <summary>A collection in a record counts by content, whether the weaver or the library takes it apart.</summary>
public class RecordContentTests
{
    private int _runs;

    public static TheoryData<string> Holders => [.. Wrappers.Keys];

    private static Dictionary<string, Func<List<int>, object>> Wrappers => new()
    {
        ["record"] = items => new Cart(items),
        ["derived"] = items => new Sale(items, 0.5),
        ["struct"] = items => new Basket(items),
        ["nested"] = items => new Box<Cart>(new(items)),
        ["object"] = items => new Box<object>(items),
        ["interface"] = items => new Box<IEnumerable<int>>(items),
        ["tuple"] = items => new Box<(double, List<int>)?>((0.0, items)),
        ["dictionary"] = items => new Box<Dictionary<string, Cart>>(new() { ["a"] = new(items) }),
        ["immutable"] = items => new Box<ImmutableArray<List<int>>>([items]),
        ["in a long immutable list"] = items => ImmutableList.CreateRange(Enumerable.Repeat(new Cart(items), 40)),
        ["anonymous"] = items => new { items },
    };

    [Fact]
    public void A_changed_list_misses_and_an_equal_one_hits()
    {
        var cart = new Cart([1, 2]);
        Assert.Equal(3, Total(cart));
        cart.Items.Add(4);

        Assert.Equal((7, 7, 3, 2), (Total(cart), Total(new([1, 2, 4])), Total(new([1, 2])), _runs));
    }

    [Theory]
    [MemberData(nameof(Holders))]
    public void So_it_is_wherever_the_record_holds_it(string holder)
    {
        var wrap = Wrappers[holder];
        Assert.All<Func<object, int>>([OfAny, value => OfBox(new(value))], call =>
        {
            List<int> items = [1, 2];
            var argument = wrap(items);
            var first = call(argument);
            items.Add(4);

            Assert.Equal((first + 1, first + 1, first), (call(argument), call(wrap([1, 2, 4])), call(wrap([1, 2]))));
        });
    }

    [Fact]
    public void So_it_is_in_a_struct_that_the_weaver_cannot_take_apart()
    {
        int[] items = [1];
        OfView(new(items));
        items[0] = 2;

        Assert.Equal([2, 1], [OfView(new(items)), OfView(new([1]))]);
    }

    [Fact]
    public void The_members_beside_a_collection_still_compare_by_their_Equals()
    {
        Assert.Equal(OfAny(new Sale([1], 0.0)), OfAny(new Sale([1], -0.0)));
        Assert.Equal(OfAny(new Box<(double, int[])>((0.0, [1]))), OfAny(new Box<(double, int[])>((-0.0, [1]))));
        Assert.NotEqual(OfAny(new Sale([1], 0.0)), OfAny(new Sale([1], 1.0)));
    }

    [Fact]
    public void A_lazy_member_counts_by_reference_and_is_not_enumerated()
    {
        var lazy = Enumerable.Range(0, 2).Select<int, int>(_ => throw new InvalidOperationException());

        Assert.Equal([1, 1, 2], [OfBox(new(lazy)), OfBox(new(lazy)), OfBox(new(lazy.Skip(1)))]);
        Assert.Equal([3, 3], [OfAny(new Box<object>(lazy)), OfAny(new Box<object>(lazy))]);
    }

    [Fact]
    public void A_record_that_the_rules_cannot_key_stays_cached_by_its_Equals()
    {
        var graph = Enumerable.Range(0, 30).Select(id => new Node(id, [])).ToList();
        graph.ForEach(node => node.Next.AddRange(graph));
        var deep = Enumerable.Range(0, 500).Aggregate(new Node(0, []), (inner, id) => new(id, [inner]));
        var holdsLazy = new Box<object[]>([Enumerable.Range(0, 2)]);

        Assert.Equal([1, 2, 1], [OfNode(graph[0]), OfNode(graph[1]), OfNode(graph[0] with { })]);
        Assert.All<object>([graph[0], deep, holdsLazy, (1, graph)], value => Assert.Equal(OfAny(value), OfAny(value)));
        Assert.NotEqual(OfAny(("a", graph[0])), OfAny(("b", graph[0])));
    }

    [Fact]
    public void The_owner_that_many_records_lead_back_to_is_read_once()
    {
        List<Box<object>> lines = [];
        object[] owner = [new Weight(), lines];
        lines.AddRange(Enumerable.Range(0, 100).Select(_ => new Box<object>(owner)));
        var before = Weight.Reads;

        Assert.Equal(1, OfAny(lines));
        Assert.InRange(Weight.Reads - before, 1, 2);
        Assert.Equal(1, OfAny(lines));
    }

    [Fact]
    public void A_long_immutable_list_of_records_that_hold_value_keys_counts_by_content()
    {
        static ImmutableList<Paged> Rows() => [.. Enumerable.Range(0, 40).Select(page => new Paged(new(page)))];

        Assert.Equal([1, 1], [OfAny(Rows()), OfAny(Rows())]);
    }

    [Fact]
    public async Task A_chain_of_wide_records_is_a_key_only_as_far_as_its_Equals_fits_on_the_stack()
    {
        static Wide? Chain(int length) => Enumerable.Range(0, length)
            .Aggregate((Wide?)null, (next, _) => new(default, default, default, default, default, default, next));

        var answers = await Concurrency.Threads.Start(
            () => new[] { OfAny(Chain(9)!), OfAny(Chain(9)!), OfAny(Chain(3000)!), OfAny(Chain(3000)!) }, 1536 << 10);

        Assert.Equal([1, 1, 2, 3], answers);
    }

    [Fact]
    public void A_record_whose_Equals_would_overflow_the_stack_runs_uncached()
    {
        var ring = new Link();
        ring.Next = new() { Next = ring };
        var chain = Enumerable.Range(0, 500_000).Aggregate((Cons?)null, (tail, head) => new(head, tail));

        Assert.Equal([1, 2, 3, 4], [OfAny(ring), OfAny(ring), OfBox(new(ring)), OfBox(new(chain))]);
    }

    [Fact]
    public void A_tree_of_plain_records_is_kept_and_not_copied()
    {
        var chain = Enumerable.Range(0, 1000).Aggregate((Cons?)null, (tail, head) => new(head, tail))!;
        OfAny(chain.Tail!);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal([2, 2], [OfAny(chain), OfAny(chain with { })]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 3000);
    }

    [Fact]
    public void Marked_members_are_left_out_or_compared_by_reference()
    {
        List<int> source = [1];
        Assert.All<Func<Request, int>>([OfRequest, OfAny], call =>
        {
            var first = call(new(1, "trace", source) { Note = "a" });

            Assert.Equal(first, call(new(1, "other", source) { Note = "b" }));
            Assert.Equal([first + 1, first + 2], [call(new(2, "trace", source)), call(new(1, "trace", [1]))]);
        });
        Assert.Equal(OfTraced(new(1, "a")), OfTraced(new(1, "b")));
    }

    [Fact]
    public void A_lazy_result_reads_its_own_copy_of_the_record()
    {
        var cart = new Cart([1, 2]);
        var doubled = Doubled(cart);
        cart.Items[0] = 50;

        Assert.Equal([2, 4], doubled);
        Assert.Equal([2, 4], Doubled(new([1, 2])));
    }

    [Fact]
    public void A_recursion_reads_the_record_that_it_passes_on_once()
    {
        var before = Weight.Reads;

        Assert.Equal(100, Steps(new([new()]), 100));
        Assert.InRange(Weight.Reads - before, 1, 2);
    }

    [Memoize]
    private static IEnumerable<int> Doubled(Cart cart) => cart.Items.Select(item => item * 2);

    [Memoize]
    private static int Steps(Box<Weight[]> problem, int n) => n == 0 ? 0 : problem.Value.Length + Steps(problem, n - 1);

    [Memoize]
    private int Total(Cart cart) => ++_runs > 0 ? cart.Items.Sum() : 0;

    [Memoize]
    private int OfAny(object value) => ++_runs;

    [Memoize]
    private int OfBox(Box<object?> box) => ++_runs;

    [Memoize]
    private int OfView(View view) => ++_runs;

    [Memoize]
    private int OfNode(Node node) => ++_runs;

    [Memoize]
    private int OfRequest(Request request) => ++_runs;

    [Memoize]
    private int OfTraced(Traced traced) => ++_runs;

    private record Cart(List<int> Items);

    private sealed record Sale(List<int> Items, double Discount) : Cart(Items);

    private readonly record struct Basket(List<int> Items);

    private readonly record struct View(ReadOnlyMemory<int> Items)
    {
        public View(int[] items)
            : this(items.AsMemory())
        {
        }
    }

    private sealed record Box<T>(T Value);

    private sealed record Node(int Id, List<Node> Next);

    private sealed record Cons(int Head, Cons? Tail);

    private sealed record Paged(Page Page);

    [ValueKey]
    private sealed class Page(int number)
    {
        public int Number { get; } = number;
    }

    private sealed record Wide(Block A, Block B, Block C, Block D, Block E, Block F, Wide? Next);

    private record struct Block(Matrix4x4 W, Matrix4x4 X, Matrix4x4 Y, Matrix4x4 Z);

    private sealed record Link
    {
        public Link? Next { get; set; }
    }

    private sealed record Request(int Id, [NotKey] string Trace, [property: WeakKey] List<int> Source)
    {
        [NotKey]
        public string? Note { get; init; }
    }

    private readonly record struct Traced(int Id, [NotKey] string Trace);

    private sealed class Weight
    {
        [ThreadStatic]
        private static int t_reads;

        public static int Reads => t_reads;

        public override bool Equals(object? obj) => ReferenceEquals(this, obj);

        public override int GetHashCode() => ++t_reads > 0 ? 1 : 0;
    }
}
