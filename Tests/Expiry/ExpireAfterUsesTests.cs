namespace Tests.Expiry;

public sealed class ExpireAfterUsesTests : ClockedTests
{
    private readonly TaskCompletionSource _gate = new();

    [Fact]
    public void The_computing_call_is_the_first_use()
    {
        Assert.Equal([1, 1, 1, 2, 2, 2, 3], Enumerable.Range(0, 7).Select(_ => Thrice()));
        Assert.Equal(new MemoStats(Hits: 4, Misses: 3, Evictions: 2, Count: 1), Memo.For(Thrice).Stats);
    }

    [Fact]
    public void A_result_for_one_use_is_never_stored()
    {
        Assert.Equal((1, 2), (Once(), Once()));
        Assert.Equal(0, Memo.For(Once).Stats.Count);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Callers_that_waited_spend_uses(bool isCached)
    {
        var calls = Enumerable.Range(0, 6).Select(_ => Twice(isCached)).ToList();

        _gate.SetResult();

        var uses = (await Task.WhenAll(calls)).CountBy(run => run).Select(run => run.Value).ToList();
        Assert.Equal(2, uses[0]);
        Assert.Equal(2, uses.Max());
    }

    [Fact]
    public void Racing_threads_never_overspend_a_result()
    {
        var served = new int[6000];

        Parallel.For(0, served.Length, call => served[call] = Thrice());

        Assert.Equal(3, served.CountBy(run => run).Max(run => run.Value));
    }

    [Memoize(ExpireAfterUses = 1)]
    private int Once() => NextRun();

    [Memoize(ExpireAfterUses = 3)]
    private int Thrice() => NextRun();

    [Memoize(ExpireAfterUses = 2, MaxWait = "1h")]
    private async Task<int> Twice(bool isCached)
    {
        await _gate.Task;
        return isCached ? NextRun() : Memo.DoNotCache(NextRun());
    }
}
