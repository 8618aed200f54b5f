using System.Collections;

namespace Tests.Keys;

/// <summary>Any argument that the unwoven method accepts, the woven one accepts.</summary>
public class AwkwardArgumentTests
{
    private int _runs;
    private int _selections;

    [Fact]
    public void A_struct_that_is_only_a_sequence_counts_by_its_fields()
    {
        int[] cells = [1, 2];
        Assert.Equal((3, 3, 1), (Sum(new Row(cells)), Sum(new Row([1, 2])), _runs));
        cells[0] = 5;

        Assert.Equal(7, Sum(new Row(cells)));
    }

    [Fact]
    public void So_it_does_in_a_tuple_an_array_and_a_nullable()
    {
        Assert.Equal([1, 1, 2], [Of((1, new Row([1]))), Of((1, new Row([1]))), Of((1, new Row([2])))]);
        Assert.Equal([3, 3], [Of(new[] { new Row([1]) }), Of(new[] { new Row([1]) })]);
        Assert.Equal([4, 4], [Of<Row?>(new([1])), Of<Row?>(new([1]))]);
    }

    [Fact]
    public void And_by_those_of_the_objects_that_it_walks()
    {
        var last = new Node { Value = 2 };
        var chain = new Chain(new() { Value = 1, Next = last });
        Assert.Equal(3, Sum(chain));
        last.Value = 9;

        Assert.Equal(10, Sum(chain));
    }

    [Fact]
    public void A_struct_enumerator_runs_uncached()
    {
        var cursor = new List<int> { 1 }.GetEnumerator();

        Assert.Equal([1, 2, 3, 4], [Of(cursor), Of(cursor), Of((1, cursor)), Of(new[] { cursor })]);
    }

    [Fact]
    public void The_spare_slots_of_a_collection_are_not_asked_for_a_hash_code() =>
        Assert.Equal([1, 1, 2], [Of(new Bag("a")), Of(new Bag("a")), Of(new Bag("b"))]);

    [Fact]
    public void Nor_is_a_default_struct_that_cannot_answer() =>
        Assert.Equal([1, 1, 2, 2], [Of(default(Slot)), Of(default(Slot)), Of(new Slot[3]), Of(new Slot[3])]);

    [Fact]
    public void An_argument_whose_equality_or_enumerator_throws_runs_uncached()
    {
        var broken = new Broken();
        Func<int>[] calls =
        [
            () => Of(broken), () => Of(new List<Broken> { broken }), () => OfSpan([broken]),
            () => OfHolder(new(broken, new("a"))), () => OfHolder(new(null, default)), () => Of(new Unreadable()),
        ];

        Assert.All(calls, call => Assert.Equal(call() + 1, call()));
    }

    [Fact]
    public void An_Equals_that_throws_is_a_miss() =>
        Assert.Equal([1, 2], [Of(new Incomparable()), Of(new Incomparable())]);

    [Fact]
    public void A_disabled_call_touches_no_argument()
    {
        var watched = new Watched();
        using (Memo.Disable())
        {
            _ = Of(watched) + Of(new[] { watched }) + OfSpan([watched]) + OfHolder(new(watched, default))
                + Compared(watched) + Selected(1) + Depth([watched], 3);
        }

        Assert.Equal((0, 0, 6), (Watched.Touches, _selections, _runs));
    }

    [Fact]
    public void Invalidate_still_makes_its_key_there()
    {
        Selected(1);
        using (Memo.Disable())
        {
            Assert.True(Memo.Invalidate(() => Selected(1)));
        }
    }

    [Memoize]
    private static int Depth(Watched[] items, int n) => n == 0 ? items.Length : Depth(items, n - 1);

    private int Select(int n) => n + (0 * ++_selections);

    [Memoize]
    private int Sum(Row row) => ++_runs > 0 ? row.Sum() : 0;

    [Memoize]
    private int Sum(Chain chain) => ++_runs > 0 ? chain.Sum() : 0;

    [Memoize]
    private int Of<T>(T value) => ++_runs;

    [Memoize]
    private int OfSpan(ReadOnlySpan<object> items) => ++_runs;

    [Memoize]
    private int OfHolder(Holder holder) => ++_runs;

    [Memoize]
    private int Compared([KeyComparer(typeof(Asking))] Watched value) => ++_runs;

    [Memoize(Key = nameof(Select))]
    private int Selected(int n) => ++_runs;

    private readonly struct Row(int[] cells) : IEnumerable<int>
    {
        public IEnumerator<int> GetEnumerator() => cells.AsEnumerable().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private readonly struct Chain(Node first) : IEnumerable<int>
    {
        public IEnumerator<int> GetEnumerator()
        {
            for (var node = first; node is not null; node = node.Next)
            {
                yield return node.Value;
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Node
    {
        public int Value { get; set; }

        public Node? Next { get; init; }
    }

    private readonly struct Slot(string item) : IEquatable<Slot>
    {
        public string Item => item;

        public bool Equals(Slot other) => item.Equals(other.Item, StringComparison.Ordinal);

        public override bool Equals(object? obj) => obj is Slot other && Equals(other);

        public override int GetHashCode() => item.GetHashCode(StringComparison.Ordinal);
    }

    private sealed class Bag(string item) : IReadOnlyCollection<string>
    {
        private readonly Slot[] _slots = [new(item), default, default];

        public int Count => 1;

        public IEnumerator<string> GetEnumerator() => _slots.Take(Count).Select(slot => slot.Item).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Unreadable : IReadOnlyCollection<int>
    {
        public int Count => 0;

        public IEnumerator<int> GetEnumerator() => throw new ObjectDisposedException(nameof(Unreadable));

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed record Holder(object? Value, Slot Slot);

    private sealed class Broken
    {
        public override bool Equals(object? obj) => true;

        public override int GetHashCode() => int.Parse("none", provider: null);
    }

    private sealed class Incomparable
    {
        public override bool Equals(object? obj) => bool.Parse("neither");

        public override int GetHashCode() => 0;
    }

    private sealed class Watched
    {
        [ThreadStatic]
        private static int t_touches;

        public static int Touches => t_touches;

        public override bool Equals(object? obj) => ++t_touches > 0;

        public override int GetHashCode() => ++t_touches;
    }

    private sealed class Asking : IEqualityComparer<Watched>
    {
        public bool Equals(Watched? x, Watched? y) => x!.Equals(y);

        public int GetHashCode(Watched obj) => obj.GetHashCode();
    }
}
