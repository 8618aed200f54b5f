namespace Tests.Expiry;

public sealed class DoNotCacheTests : ClockedTests
{
    private readonly TaskCompletionSource _gate = new();
    private bool _isDown = true;

    [Fact]
    public void A_fallback_is_returned_but_not_kept()
    {
        Assert.Equal((1, 2), (Ask(), Ask()));

        _isDown = false;

        Assert.Equal((3, 3), (Ask(), Ask()));
        Assert.Equal(new MemoStats(Hits: 1, Misses: 3, Evictions: 0, Count: 1), Memo.For(Ask).Stats);
    }

    [Fact]
    public void It_affects_the_innermost_body_only() => Assert.Equal((1, 1, 2), (Outer(), Outer(), Ask()));

    [Fact]
    public void It_leaves_the_results_that_the_body_used_in_their_caches()
    {
        _isDown = false;

        Assert.Equal((1, 1), (Uncached(), Uncached()));
        Assert.Equal(2, Memo.For(Uncached).Stats.Misses);
    }

    [Fact]
    public async Task Callers_that_waited_share_the_fallback()
    {
        Task<int>[] calls = [AskAsync(), AskAsync()];

        _gate.SetResult();

        Assert.Equal((1, 1, 2), (await calls[0], await calls[1], await AskAsync()));
    }

    [Fact]
    public async Task Work_that_outlives_its_body_affects_no_result()
    {
        await AwaitsLeftOverWork();

        Assert.Equal((1, 1), (Memo.For(AwaitsLeftOverWork).Stats.Count, Memo.For(LeavesWork).Stats.Count));
    }

    [Fact]
    public void Outside_a_body_it_only_returns_its_argument()
    {
        _isDown = false;

        Assert.Equal("text", Memo.DoNotCache("text"));
        Assert.Equal((1, 1), (Ask(), Ask()));
    }

    [Memoize]
    private int Ask() => Answer();

    [Memoize]
    private int Outer() => Ask();

    [Memoize]
    private int Uncached() => Memo.DoNotCache(Ask());

    [Memoize(MaxWait = "1h")]
    private async Task<int> AskAsync()
    {
        await _gate.Task;
        return Answer();
    }

    [Memoize]
    private async Task<int> AwaitsLeftOverWork()
    {
        var work = LeavesWork()[0];
        _gate.SetResult();
        return await work;
    }

    [Memoize]
    private Task<int>[] LeavesWork() => [_gate.Task.ContinueWith(_ => Answer(), TaskScheduler.Default)];

    private int Answer() => _isDown ? Memo.DoNotCache(NextRun()) : NextRun();
}
