using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Tests.Sequences;

/// <summary>Results that hold a lazy query, but are not declared as a sequence that is replayed.</summary>
public sealed class HeldQueryTests
{
    private static readonly Dictionary<string, Func<Queries, List<int>, Task<IEnumerable<int>>>> Shapes = new()
    {
        ["task"] = (queries, list) => queries.InTask(list),
        ["task that yields"] = (queries, list) => queries.AfterYield(list),
        ["value task"] = (queries, list) => queries.InValueTask(list).AsTask(),
        ["tuple in a task"] = async (queries, list) => (await queries.InTupleInTask(list)).Items,
        ["tuple"] = Plain((queries, list) => queries.InTuple(list).Items),
        ["out"] = Plain((queries, list) => queries.TryGet(list, out var items) ? items : []),
        ["ordered"] = Plain((queries, list) => queries.Ordered(list)),
        ["queryable"] = Plain((queries, list) => queries.Queryable(list)),
        ["parallel"] = Plain((queries, list) => queries.Parallel(list)),
        ["array"] = Plain((queries, list) => queries.InArray(list)[0]),
        ["dictionary"] = Plain((queries, list) => queries.InDictionary(list)["all"]),
        ["inherited member"] = Plain((queries, list) => queries.InRecord(list).Items),
        ["own interface"] = Plain((queries, list) => queries.OwnInterface(list)),
        ["delegate"] = Plain((queries, list) => Later(queries.Delegate(list))),
        ["lazy"] = Plain((queries, list) => queries.Lazy(list) is var lazy ? Later(() => lazy.Value) : []),
        ["self-contained"] = Plain((queries, list) => queries.Itself(list).Items.Select(item => item * 2)),
        ["tuple argument"] = Plain((queries, list) => queries.FromTuple((list, 2))),
        ["grown stack"] = Plain((queries, list) => queries.Growing(list)),
        ["refreshed"] = Plain((queries, list) => queries.Refreshed(list)),
    };

    private readonly Queries _queries = new();

    private interface IRows : IEnumerable<int>;

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public async Task A_query_keeps_the_content_that_it_was_called_with(string shape)
    {
        List<int> buffer = [1, 2];
        _ = await Shapes[shape](_queries, buffer);

        buffer.Clear();
        buffer.Add(50);

        Assert.Equal([2, 4], await Shapes[shape](_queries, [1, 2]));
        Assert.Equal(1, _queries.Runs);
        Assert.Equal([100], await Shapes[shape](_queries, buffer));
    }

    [Fact]
    public void The_struct_that_a_method_runs_on_is_copied_too()
    {
        List<int> buffer = [7, 8];
        _ = new Bag(buffer).Sorted();

        buffer[0] = 50;

        Assert.Equal([7, 8], new Bag([7, 8]).Sorted());
    }

    [Fact]
    public void Each_level_of_a_recursion_keeps_its_content()
    {
        int[] buffer = [1, 2, 3];
        _ = _queries.Suffix(buffer, 0);

        Array.Fill(buffer, 9);

        Assert.Equal([1, 2, 3], _queries.Suffix([1, 2, 3], 0).Items);
        Assert.Equal([2, 3], _queries.Suffix([1, 2, 3], 1).Items);
        Assert.Equal(4, _queries.Runs);
    }

    [Fact]
    public void A_cache_that_lasts_for_one_call_still_serves_its_recursion() =>
        Assert.Equal((1024, 11), (_queries.Paths([1], 10).Count, _queries.Runs));

    [Fact]
    public async Task A_result_that_can_hold_no_query_is_made_from_the_callers_own_collection()
    {
        List<int> list = [1];

        Assert.Same(list, await _queries.Collection(list));
        Assert.Same(list, _queries.Generic(list));
        Assert.Same(list, _queries.Eager(list).Items);
    }

    [Fact]
    public void An_uncached_call_gets_the_callers_own_collection()
    {
        List<int> list = [1];
        using var disabled = Memo.Disable();

        Assert.Same(list, _queries.Itself(list).Items);
    }

    private static Func<Queries, List<int>, Task<IEnumerable<int>>> Plain(
        Func<Queries, List<int>, IEnumerable<int>> call) => (queries, list) => Task.FromResult(call(queries, list));

    private static IEnumerable<int> Later(Func<int[]> items) => Enumerable.Range(0, 1).SelectMany(_ => items());

    private readonly struct Bag(List<int> items)
    {
        [Memoize]
        public IOrderedEnumerable<int> Sorted() => items.Order();
    }

    private record Page(IEnumerable<int> Items);

    private sealed record NumberedPage(IEnumerable<int> Items, int Number) : Page(Items);

    private sealed record Nest<T>(IReadOnlyList<T> Items, Nest<T[]>? Deeper = null, Action? Changed = null);

    private sealed class Rows(IEnumerable<int> items) : IRows
    {
        public IEnumerator<int> GetEnumerator() => items.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Queries
    {
        public int Runs { get; private set; }

        [Memoize]
        public Task<IEnumerable<int>> InTask(List<int> xs) => Task.FromResult(Doubled(xs));

        [Memoize]
        public async Task<IEnumerable<int>> AfterYield(List<int> xs)
        {
            await Task.Yield();
            return Doubled(xs);
        }

        [Memoize]
        public ValueTask<IEnumerable<int>> InValueTask(List<int> xs) => new(Doubled(xs));

        [Memoize]
        public Task<(int, IEnumerable<int> Items)> InTupleInTask(List<int> xs) => Task.FromResult((0, Doubled(xs)));

        [Memoize]
        public (int, IEnumerable<int> Items) InTuple(List<int> xs) => (0, Doubled(xs));

        [Memoize]
        public bool TryGet(List<int> xs, out IEnumerable<int> items)
        {
            items = Doubled(xs);
            return true;
        }

        [Memoize]
        public IOrderedEnumerable<int> Ordered(List<int> xs) => Doubled(xs).Order();

        [Memoize]
        public IQueryable<int> Queryable(List<int> xs) => Doubled(xs).AsQueryable();

        [Memoize]
        public ParallelQuery<int> Parallel(List<int> xs) => Doubled(xs).AsParallel().AsOrdered();

        [Memoize]
        public IEnumerable<int>[] InArray(List<int> xs) => [Doubled(xs)];

        [Memoize]
        public Dictionary<string, IEnumerable<int>> InDictionary(List<int> xs) => new() { ["all"] = Doubled(xs) };

        [Memoize]
        public NumberedPage InRecord(List<int> xs) => new(Doubled(xs), 1);

        [Memoize]
        [SuppressMessage("Performance", "CA1859", Justification = "It is the subject.")]
        public IRows OwnInterface(List<int> xs) => new Rows(Doubled(xs));

        [Memoize]
        public Func<int[]> Delegate(List<int> xs) => Doubled(xs).ToArray;

        [Memoize]
        public Lazy<int[]> Lazy(List<int> xs) => new(Doubled(xs).ToArray);

        [Memoize]
        public (IEnumerable<int> Items, int) Itself(List<int> xs) => (xs, Runs++);

        [Memoize]
        public IOrderedEnumerable<int> FromTuple(in (List<int> Items, int) pair) => Doubled(pair.Items).Order();

        [Memoize(GrowStack = true)]
        public IOrderedEnumerable<int> Growing(List<int> xs) => Doubled(xs).Order();

        [Memoize(RefreshAfter = "1h")]
        public IOrderedEnumerable<int> Refreshed(List<int> xs) => Doubled(xs).Order();

        [Memoize]
        [SuppressMessage("Memoize", "MEMO109", Justification = "It is the subject.")]
        public (int Count, IEnumerable<int> Items) Suffix(int[] xs, int from)
        {
            Runs++;
            return (from == xs.Length ? 0 : Suffix(xs, from + 1).Count + 1, xs.Skip(from));
        }

        [Memoize(Lifetime = MemoLifetime.Call)]
        [SuppressMessage("Memoize", "MEMO109", Justification = "It is the subject.")]
        public (int Count, IEnumerable<int>) Paths(int[] xs, int depth)
        {
            Runs++;
            return (depth == 0 ? xs[0] : Paths(xs, depth - 1).Count + Paths(xs, depth - 1).Count, xs);
        }

        [Memoize]
        public Task<IReadOnlyList<int>> Collection(List<int> xs) => Task.FromResult<IReadOnlyList<int>>(xs);

        [Memoize]
        public T Generic<T>(T value) => value;

        [Memoize]
        public Nest<int> Eager(List<int> xs) => new(xs);

        private IEnumerable<int> Doubled(List<int> xs)
        {
            Runs++;
            return xs.Select(x => x * 2);
        }
    }
}
