namespace Tests.Concurrency;

/// <summary>Every schedule of a few threads, with up to two preemptions or timeouts.</summary>
public sealed class InterleavingTests
{
    [Fact]
    public void Three_callers_get_one_result() => Explore((scheduler, cache) =>
    {
        scheduler.Run(() => cache.Call(1), () => cache.Call(1), () => cache.Call(1));
        cache.CheckEnd(1);
    });

    [Fact]
    public void Colliding_keys_keep_their_own_runs() => Explore((scheduler, cache) =>
    {
        scheduler.Run(() => cache.Call(1), () => cache.Call(1), () => cache.Call(2));
        cache.CheckEnd(1);
        cache.CheckEnd(2);
    });

    [Fact]
    public void A_failure_reaches_only_the_callers_of_its_time() => Explore((scheduler, cache) =>
    {
        cache.Body = (_, run) => _ = run == 1 ? throw new FormatException() : 0;
        scheduler.Run(() => cache.Call(1), () => cache.Call(1), () => cache.Call(1));
        cache.CheckEnd(1);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_invalidation_wins_over_every_run_before_it(bool clearsAll) => Explore((scheduler, cache) =>
    {
        Action invalidate = clearsAll ? cache.Clear : () => cache.Invalidate(1);
        scheduler.Run(() => cache.Call(1), () => cache.Call(1), invalidate + (() => cache.Call(1)));
        cache.CheckEnd(1);
    });

    [Fact]
    public void Threads_that_need_each_others_key_finish() => Explore((scheduler, cache) =>
    {
        cache.Body = (id, run) => _ = run <= 2 ? cache.Call(3 - id) : null;
        scheduler.Run(() => cache.Call(1), () => cache.Call(2));
        cache.CheckEnd(1, cycles: 1);
        cache.CheckEnd(2, cycles: 1);
    });

    private static void Explore(Action<Scheduler, ScheduledCache> scenario)
    {
        var (waits, timeouts) = (0, 0);
        Choices.Explore(choices =>
        {
            var scheduler = new Scheduler(choices, disturbances: 2);
            var error = Record.Exception(() => scenario(scheduler, new ScheduledCache(scheduler)));
            Assert.True(error is null, $"After {scheduler.Trace}: {error}");
            waits += scheduler.Waits;
            timeouts += scheduler.Timeouts;
        });

        // The search reached waits that were woken, and waits that ran out.
        Assert.InRange(timeouts, 1, waits - 1);
    }
}
