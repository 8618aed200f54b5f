using Tests.Expiry;

namespace Tests.Dependencies;

public sealed class InvalidateTests : ClockedTests
{
    private readonly TaskCompletionSource _gate = new();

    [Fact]
    public void An_omitted_argument_stands_for_its_default()
    {
        _ = Bar(1, 3) + Bar(1, 2);

        Assert.True(Memo.Invalidate(() => Bar(1)));

        Assert.Equal((3, 2), (Bar(1, 3), Bar(1, 2)));
    }

    [Fact]
    public void The_call_is_never_run_and_counts_as_nothing()
    {
        Assert.False(Memo.Invalidate(() => Bar(1)));
        Assert.Equal(0, Runs);

        Bar(1);

        Assert.Equal((true, false), (Memo.Invalidate(() => Bar(1)), Memo.Invalidate(() => Bar(1))));
        Assert.Equal(new MemoStats(Hits: 0, Misses: 1, Evictions: 0, Count: 0), Memo.For(Bar).Stats);
    }

    [Fact]
    public void Arguments_may_be_any_expression_and_are_evaluated_once()
    {
        var queue = new Queue<int>([4, 5]);
        int[] numbers = [1, 2, 3];
        Bar(10, 7);

        Assert.True(Memo.Invalidate(() => Bar(queue.Dequeue() + numbers.Sum(n => n), numbers.Length > 2 ? 7 : 0)));
        Assert.Equal([5], queue);
    }

    [Fact]
    public void An_argument_may_be_a_memoized_call()
    {
        Bar(Bar(0));

        Assert.True(Memo.Invalidate(() => Bar(Bar(0))));

        Assert.Equal((1, 3), (Bar(0), Bar(1)));
    }

    [Fact]
    public void An_exception_from_an_argument_reaches_the_caller_as_it_is() =>
        Assert.Throws<InvalidOperationException>(() => Memo.Invalidate(() => Bar(new Queue<int>().Dequeue())));

    [Fact]
    public void Arguments_are_compared_by_the_rules_of_the_key()
    {
        Find("Ada", note: "first", 1, 2);

        Assert.False(Memo.Invalidate(() => Find("Ada", "first", 2, 1)));
        Assert.True(Memo.Invalidate(() => Find("ADA", "other", 1, 2)));
    }

    [Fact]
    public void The_results_built_on_an_entry_stay()
    {
        Outer();

        Memo.Invalidate(() => Bar(1));

        Assert.Equal(1, Outer());
    }

    [Fact]
    public async Task A_run_in_progress_reaches_its_waiters_but_not_later_callers_or_the_cache()
    {
        var (first, waiter) = (Slow(0), Slow(0));

        Assert.False(Memo.Invalidate(() => Slow(0)));
        var later = Slow(0);
        _gate.SetResult();

        Assert.Equal((1, 1, 2, 2), (await first, await waiter, await later, await Slow(0)));
    }

    [Fact]
    public async Task The_run_of_another_key_is_still_stored()
    {
        var running = Slow(0);

        Memo.Invalidate(() => Slow(1));
        _gate.SetResult();

        Assert.Equal((1, 1), (await running, await Slow(0)));
    }

    [Memoize]
    private int Bar(int a, int b = 3) => NextRun();

    [Memoize]
    private int Outer() => Bar(1);

    [Memoize]
    private int Find(
        [KeyComparer(StringComparison.OrdinalIgnoreCase)] string name, [NotKey] string note, params int[] years) =>
        NextRun();

    [Memoize(MaxWait = "1h")]
    private async Task<int> Slow(int key)
    {
        var run = NextRun();
        await _gate.Task;
        return run;
    }
}
