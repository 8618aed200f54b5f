using System.Collections.Concurrent;
using System.Diagnostics;

namespace Tests.Expiry;

public sealed class RefreshTests : ClockedTests
{
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _gate = new();
    private Action _whileRefreshing = () => { };
    private (string? Note, CancellationToken Token) _lastArguments;

    [Fact]
    public async Task An_old_result_is_served_at_once_and_replaced_in_the_background()
    {
        Plain();
        Pass(seconds: 10, ticks: -1);
        await Background.Call(Memo.For(Plain), Plain).Refresh;
        Assert.Equal(1, Runs);

        Pass(seconds: 0, ticks: 1);
        var (served, refresh) = Background.Call(Memo.For(Plain), Plain);
        await refresh;

        Assert.Equal((1, 2), (served, Plain()));
        Assert.Equal(new MemoStats(Hits: 3, Misses: 1, Evictions: 0, Count: 1), Memo.For(Plain).Stats);
    }

    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 1)]
    public async Task A_refresh_whose_array_the_caller_reuses_is_not_stored(bool isReused, int expectedRound)
    {
        int[] items = [1, 2];
        var round = 1;
        SumOf(items, () => round);
        Pass(seconds: 10);

        round = 7;
        var (_, refresh) = Background.Call(Memo.For(SumOf), () => SumOf(items, () =>
        {
            _started.SetResult();
            _gate.Task.Wait();
            return round;
        }));
        await _started.Task;
        items[0] = isReused ? 100 : 1;
        _gate.SetResult();
        await refresh;

        Assert.Equal((expectedRound, 3), SumOf([1, 2], () => -1));
    }

    [Fact]
    public async Task Only_one_refresh_runs_at_a_time()
    {
        var refresh = await StartRefresh();

        Assert.Equal((1, 1), (await Get(), await Get()));

        await Finish(refresh);
        Assert.Equal((2, 2), (await Get(), Runs));
    }

    [Fact]
    public async Task A_refresh_gets_the_arguments_of_its_call_but_not_the_token()
    {
        using var source = new CancellationTokenSource();

        await Finish(await StartRefresh("second", source.Token));

        Assert.Equal(("second", false), (_lastArguments.Note, _lastArguments.Token.CanBeCanceled));
    }

    [Fact]
    public async Task A_failed_refresh_is_traced_and_leaves_the_old_value_until_it_expires()
    {
        using var warnings = new Warnings();
        _whileRefreshing = () => throw new TimeoutException("The rates are late.");

        await Finish(await StartRefresh());
        Pass(seconds: 49);
        var (served, retry) = Background.Call(Memo.For(Get), () => Get());
        await retry;

        Assert.Equal((1, 3), (await served, Runs));
        Assert.Contains(warnings.Lines, line => line.Contains("RefreshTests.Get") && line.Contains("rates are late"));
        Pass(seconds: 1);
        await Assert.ThrowsAsync<TimeoutException>(() => Get());
    }

    [Fact]
    public async Task A_fallback_does_not_replace_the_old_value()
    {
        _whileRefreshing = () => Memo.DoNotCache(0);

        await Finish(await StartRefresh());

        Assert.Equal(1, await Get());
    }

    [Theory]
    [InlineData("key")]
    [InlineData("tag")]
    [InlineData("clear")]
    public async Task An_invalidation_wins_over_a_refresh(string way)
    {
        var refresh = await StartRefresh();

        Action invalidate = way switch
        {
            "key" => () => Memo.Invalidate(() => Get(null, default)),
            "tag" => () => Memo.InvalidateTag("rates"),
            _ => Memo.For(Get).Clear,
        };
        invalidate();
        await Finish(refresh);

        Assert.Equal(3, await Get());
    }

    [Fact]
    public async Task A_caller_that_finds_the_entry_expired_waits_for_the_refresh()
    {
        var refresh = await StartRefresh();
        Pass(seconds: 50);

        var late = Get();
        await Finish(refresh);

        Assert.Equal((2, 2, 2), (await late, await Get(), Runs));
    }

    [Fact]
    public async Task A_refreshed_result_has_all_its_uses()
    {
        Thrice();
        Pass(seconds: 10);

        await Background.Call(Memo.For(Thrice), Thrice).Refresh;

        Assert.Equal((2, 2, 2, 3), (Thrice(), Thrice(), Thrice(), Thrice()));
    }

    [Fact]
    public async Task What_a_refresh_tells_Memo_does_not_reach_the_body_that_set_it_off()
    {
        _whileRefreshing = () => Memo.DependOnTag("refresh only");
        await Get();
        Pass(seconds: 10);
        _gate.SetResult();

        await Outer();
        Memo.InvalidateTag("refresh only");

        Assert.Equal((1, 0), (Memo.For(Outer).Stats.Count, Memo.For(Get).Stats.Count));
    }

    [Memoize(RefreshAfter = "10s")]
    private int Plain() => NextRun();

    [Memoize(RefreshAfter = "10s", ExpireAfterUses = 3)]
    private int Thrice() => NextRun();

    [Memoize]
    private Task Outer() => Background.Call(Memo.For(Get), () => Get()).Refresh;

    [Memoize(RefreshAfter = "10s", ExpireAfter = "1m", MaxWait = "1h")]
    private async Task<int> Get([NotKey] string? note = null, CancellationToken token = default)
    {
        _lastArguments = (note, token);
        var run = NextRun();
        if (run > 1)
        {
            _started.TrySetResult();
            await _gate.Task;
            _whileRefreshing();
        }

        Memo.DependOnTag("rates");
        return run;
    }

    private async Task<Task> StartRefresh(string? note = null, CancellationToken token = default)
    {
        await Get(token: CancellationToken.None);
        Pass(seconds: 10);
        var (served, refresh) = Background.Call(Memo.For(Get), () => Get(note, token));
        Assert.Equal(1, await served);
        await _started.Task.WaitAsync(Background.Patience, CancellationToken.None);
        return refresh;
    }

    private Task Finish(Task refresh)
    {
        _gate.SetResult();
        return refresh;
    }

    [Memoize(RefreshAfter = "10s")]
    private static (int Round, int Sum) SumOf(int[] items, [NotKey] Func<int> round) => (round(), items.Sum());

    private sealed class Warnings : TraceListener
    {
        public Warnings() => Trace.Listeners.Add(this);

        public ConcurrentQueue<string> Lines { get; } = new();

        public override void Write(string? message) => WriteLine(message);

        public override void WriteLine(string? message) => Lines.Enqueue(message ?? "");

        protected override void Dispose(bool disposing)
        {
            Trace.Listeners.Remove(this);
            base.Dispose(disposing);
        }
    }
}
