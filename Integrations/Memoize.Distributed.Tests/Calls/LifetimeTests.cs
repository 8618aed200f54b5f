namespace Memoize.Distributed.Tests.Calls;

public sealed class LifetimeTests : LevelTest
{
    [Fact]
    public void An_expired_shared_result_is_not_taken()
    {
        Hourly();
        Pass(TimeSpan.FromMinutes(45));
        Assert.Equal(1, Elsewhere(Hourly));
        Pass(TimeSpan.FromMinutes(15));
        Assert.Equal(2, Elsewhere(Hourly));
    }

    [Fact]
    public void A_result_keeps_its_age_in_the_table()
    {
        Retuned();
        Pass(TimeSpan.FromMinutes(45));
        Elsewhere(Retuned);
        var cache = Memo.For(Retuned);

        cache.ExpireAfter = TimeSpan.FromMinutes(55);
        Assert.Equal(1, cache.Stats.Count);
        cache.ExpireAfter = TimeSpan.FromMinutes(44);
        Assert.Equal(0, cache.Stats.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_result_with_a_moment_left_leaves_the_table_after_that_moment(bool canIdle)
    {
        Func<int> call = canIdle ? OwnAndIdle : Own;
        call();
        Pass(TimeSpan.FromHours(2));
        Assert.Equal(1, Elsewhere(call));

        Pass(TimeSpan.FromHours(1) - TimeSpan.FromSeconds(1));
        Elsewhere(call);

        await Patience.Until(() => call() == 2);
    }

    [Fact]
    public void A_result_that_may_have_idled_out_is_not_taken()
    {
        Idle();
        Pass(TimeSpan.FromHours(1));

        Assert.Equal(2, Elsewhere(Idle));
    }

    [Fact]
    public async Task A_refresh_passes_over_the_old_shared_result_and_replaces_it()
    {
        Refreshed();
        Pass(TimeSpan.FromHours(2));
        Assert.Equal(1, Elsewhere(Refreshed));

        await Patience.Until(() => Refreshed() == 2);

        Assert.Equal(2, Elsewhere(Refreshed));
        Assert.Equal(2, Runs);
    }

    [Memoize(Distributed = true, ExpireAfter = "1h")]
    private static int Hourly() => Ran();

    [Memoize(Distributed = true, ExpireAfter = "1h")]
    private static int Retuned() => Ran();

    [Memoize(Distributed = true, ExpireAfter = "1h")]
    private static int Own() => ForThreeHours();

    [Memoize(Distributed = true, ExpireAfterIdle = "1d")]
    private static int OwnAndIdle() => ForThreeHours();

    [Memoize(Distributed = true, ExpireAfterIdle = "1h")]
    private static int Idle() => Ran();

    [Memoize(Distributed = true, RefreshAfter = "1h")]
    private static int Refreshed() => Ran();

    private static int ForThreeHours()
    {
        Memo.ExpireIn(TimeSpan.FromHours(3));
        return Ran();
    }
}
