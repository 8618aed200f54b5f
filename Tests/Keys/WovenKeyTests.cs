using CsCheck;

namespace Tests.Keys;

/// <summary>The key table through woven methods. Each returns the number of the run that made its result.</summary>
public class WovenKeyTests
{
    private int _runs;

    [Fact]
    public void Two_arguments_share_an_entry_exactly_when_the_table_says_so()
    {
        var random = new PCG(1, 19_700_101);
        Dictionary<string, int> runOf = [];
        var arguments = Enumerable.Range(0, 200).SelectMany(_ => Argument.Batch(2).Generate(random, null, out var _));
        foreach (var argument in arguments)
        {
            runOf.TryAdd(argument.Text, runOf.Count + 1);
            Assert.Equal((argument.Text, runOf[argument.Text]), (argument.Text, Of(argument.Build())));
        }

        Assert.InRange(runOf.Count, 200, 2000);
    }

    [Fact]
    public void Numbers_that_equals_confuses_have_their_own_entries()
    {
        int[] runs =
        [
            Numbers(0.0, 1m, null), Numbers(-0.0, 1m, null), Numbers(0.0, 1.0m, null), Numbers(0.0, 1m, 0f),
            Numbers(0.0, 1m, -0f), Numbers(double.NaN, 1m, null), Numbers(double.NaN, 1m, null),
        ];

        Assert.Equal([1, 2, 3, 4, 5, 6, 6], runs);
    }

    [Fact]
    public void Strings_are_not_joined_and_null_is_not_empty() => Assert.Equal(
        [1, 2, 3, 4, 1],
        [Texts("a:b", "c"), Texts("a", "b:c"), Texts("", null), Texts(null, ""), Texts("a:b", new string('c', 1))]);

    [Fact]
    public void A_changed_array_is_a_new_key_and_the_old_content_still_hits()
    {
        int[] items = [1, 2];
        Assert.Equal((1, 2), (Of(items), Sum(items)));
        items[1] = 3;
        Assert.Equal((3, 4), (Of(items), Sum(items)));
        Assert.Equal((1, 2), (Of<int[]>([1, 2]), Sum(1, 2)));
    }

    [Fact]
    public void A_lazy_argument_runs_uncached_and_is_not_enumerated()
    {
        var lazy = Enumerable.Range(0, 2).Select<int, int>(_ => throw new InvalidOperationException());
        Assert.Equal([1, 2], [Of(lazy), Of(lazy)]);
    }

    [Fact]
    public void A_token_is_not_part_of_the_key()
    {
        using var source = new CancellationTokenSource();
        Assert.Equal(Tupled((1, [], default)), Tupled((1, [], source.Token)));
    }

    [Fact]
    public void Hits_on_spans_collections_and_tuples_allocate_nothing()
    {
        int[] items = [1, 2];
        var (list, set, map) = (items.ToList(), items.ToHashSet(), items.ToDictionary(item => $"{item}"));

        var bytes = Garbage.AllocatedBy(() =>
            _ = Sum(items) + Of(items) + Of(list) + Of(set) + Of(map) + Of((1, "a")) + Tupled((1, items, default)));

        Assert.Equal((0, 7), (bytes, _runs));
    }

    [Fact]
    public void Equals_and_GetHashCode_may_wait_for_other_threads_that_use_the_same_cache()
    {
        Assert.Equal(Of<object>(new Hook(Elsewhere, Elsewhere)), Of<object>(new Hook(Elsewhere, Elsewhere)));
        Assert.Equal(Of<object>(InArray()), Of<object>(InArray()));

        Hook[] InArray() => [new Hook(Elsewhere, Elsewhere)];

        // Always a miss, which needs every lock there is.
        void Elsewhere()
        {
            var thread = new Thread(() => Of<object>(new[] { new object() })) { IsBackground = true };
            thread.Start();
            Assert.True(thread.Join(TimeSpan.FromMinutes(1)));
        }
    }

    [Fact]
    public void A_key_changed_after_it_was_stored_is_still_evicted()
    {
        for (var id = 0; id < 20; id++)
        {
            var entity = new Entity(id);
            Bounded(entity);
            entity.Id = -1;
        }

        Assert.Equal(new MemoStats(Hits: 0, Misses: 20, Evictions: 18, Count: 2), Memo.For(Bounded).Stats);
    }

    [Fact]
    public void Invalidate_finds_an_entry_by_content()
    {
        int[] first = [1], second = [1];
        Of(first);
        Assert.True(Memo.Invalidate(() => Of(second)));
        Assert.Equal(2, Of(first));
    }

    [Memoize]
    private int Of<T>(T value) => ++_runs;

    [Memoize]
    private int Numbers(double real, decimal money, float? optional) => ++_runs;

    [Memoize]
    private int Texts(string? first, string? second) => ++_runs;

    [Memoize]
    private int Sum(params ReadOnlySpan<int> items) => ++_runs;

    [Memoize]
    private int Tupled((int, int[], CancellationToken) parts) => ++_runs;

    [Memoize(MaxSize = 2)]
    private int Bounded(Entity entity) => ++_runs;
}
