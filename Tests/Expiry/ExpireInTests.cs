namespace Tests.Expiry;

public sealed class ExpireInTests : ClockedTests
{
    [Theory]
    [InlineData(10, 10)]
    [InlineData(600, 600)]
    [InlineData(20, 30, 20, 40)]
    public void The_shortest_lifetime_replaces_ExpireAfter(int expected, params int[] lifetimes)
    {
        Minute(lifetimes);
        Pass(expected, ticks: -1);
        Assert.Equal(1, Minute(lifetimes));

        Pass(seconds: 0, ticks: 1);

        Assert.Equal(2, Minute(lifetimes));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-5)]
    public void A_lifetime_that_is_over_keeps_the_result_out_of_the_cache(int seconds)
    {
        Assert.Equal((1, 2), (Minute(seconds, 30), Minute(seconds, 30)));
        Assert.Equal(0, Memo.For(Minute).Stats.Count);
    }

    [Fact]
    public void It_needs_no_option_and_affects_one_result()
    {
        Assert.Equal((1, 2), (Plain(5), Plain()));

        Pass(seconds: 5);

        Assert.Equal((3, 2), (Plain(5), Plain()));
    }

    [Fact]
    public void The_longest_TimeSpan_means_never()
    {
        Pass(seconds: 1);
        Unending();
        Time.Advance(TimeSpan.FromDays(365 * 5000));
        Assert.Equal(1, Unending());
    }

    [Fact]
    public void Idle_expiry_still_applies()
    {
        Idle();
        Pass(seconds: 10);
        Assert.Equal(2, Idle());
    }

    [Fact]
    public void It_affects_the_innermost_body_only()
    {
        Outer();
        Pass(seconds: 5);
        Assert.Equal((1, 2), (Outer(), Plain(5)));
    }

    [Fact]
    public async Task It_follows_the_body_across_awaits()
    {
        Assert.Equal((1, 1), (await Later(), await Later()));
        Pass(seconds: 5);
        Assert.Equal(2, await Later());
    }

    [Fact]
    public void An_iterator_can_call_it()
    {
        Assert.Equal([1, 1], Sequence().Concat(Sequence()));
        Pass(seconds: 5);
        Assert.Equal([2], Sequence());
    }

    [Fact]
    public void Outside_a_body_it_does_nothing()
    {
        Plain();
        Memo.ExpireIn(TimeSpan.Zero);
        Assert.Equal((1, 2, 2), (Plain(), Minute(), Minute()));
    }

    [Memoize(ExpireAfter = "1m")]
    private int Minute(params int[] lifetimes) => Expiring(lifetimes);

    [Memoize]
    private int Plain(params int[] lifetimes) => Expiring(lifetimes);

    [Memoize(ExpireAfterIdle = "10s")]
    private int Idle() => Expiring(600);

    [Memoize]
    private int Outer() => Plain(5);

    [Memoize(ExpireAfter = "1m")]
    private int Unending()
    {
        Memo.ExpireIn(TimeSpan.MaxValue);
        return NextRun();
    }

    [Memoize]
    private async Task<int> Later()
    {
        await Task.Yield();
        return await Task.Run(() => Expiring(5));
    }

    [Memoize]
    private IEnumerable<int> Sequence()
    {
        yield return Expiring(5);
    }

    private int Expiring(params int[] lifetimes)
    {
        Array.ForEach(lifetimes, seconds => Memo.ExpireIn(TimeSpan.FromSeconds(seconds)));
        return NextRun();
    }
}
