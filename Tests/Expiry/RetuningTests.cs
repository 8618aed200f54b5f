namespace Tests.Expiry;

public sealed class RetuningTests : ClockedTests
{
    [Fact]
    public void Lowering_MaxSize_evicts_the_coldest_at_once()
    {
        _ = Tuned(1) + Tuned(2) + Tuned(3) + Tuned(1);

        Memo.For(Tuned).MaxSize = 2;

        Assert.Equal(new MemoStats(Hits: 1, Misses: 3, Evictions: 1, Count: 2), Memo.For(Tuned).Stats);
        Assert.Equal((1, 3, 4), (Tuned(1), Tuned(3), Tuned(2)));
    }

    [Theory]
    [InlineData(10, 10)]
    [InlineData(100, 100)]
    [InlineData(int.MaxValue, 500)]
    public void Raising_MaxSize_makes_room(int maxSize, int count)
    {
        Tuned(0);

        Memo.For(Tuned).MaxSize = maxSize;

        Assert.Equal(Enumerable.Range(1, 500), Enumerable.Range(0, 500).Select(Tuned));
        Assert.Equal(count, Memo.For(Tuned).Stats.Count);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(600)]
    public void A_new_ExpireAfter_applies_to_existing_entries(int seconds)
    {
        Tuned(0);
        Pass(seconds: 30);

        Memo.For(Tuned).ExpireAfter = TimeSpan.FromSeconds(seconds);

        Pass(seconds - 30, ticks: -1);
        Assert.Equal(1, Tuned(0));
        Pass(seconds: 0, ticks: 1);
        Assert.Equal(2, Tuned(0));
    }

    [Fact]
    public void A_longer_ExpireAfter_does_not_bring_an_expired_entry_back()
    {
        Tuned(0);
        Pass(seconds: 60);

        Memo.For(Tuned).ExpireAfter = TimeSpan.MaxValue;

        Assert.Equal(2, Tuned(0));
    }

    [Fact]
    public void An_entry_keeps_its_age_through_a_time_without_expiry()
    {
        Pass(seconds: 5);
        Tuned(0);
        Memo.For(Tuned).ExpireAfter = TimeSpan.MaxValue;
        Pass(seconds: 100);

        Memo.For(Tuned).ExpireAfter = TimeSpan.FromSeconds(101);

        Assert.Equal(1, Tuned(0));
        Pass(seconds: 1);
        Assert.Equal(2, Tuned(0));
    }

    [Fact]
    public void Settings_outlast_Clear_and_stay_in_their_isolation()
    {
        var cache = Memo.For(Tuned);
        (cache.MaxSize, cache.ExpireAfter) = (7, TimeSpan.FromHours(1));

        cache.Clear();

        Assert.Equal((7, TimeSpan.FromHours(1)), (cache.MaxSize, cache.ExpireAfter));
        using var inner = Memo.Isolate();
        Assert.Equal((3, TimeSpan.FromMinutes(1)), (cache.MaxSize, cache.ExpireAfter));
    }

    [Fact]
    public void An_option_that_the_attribute_lacks_cannot_be_set()
    {
        var cache = Memo.For(Plain);

        Assert.Equal((null, null), (cache.MaxSize, cache.ExpireAfter));
        Assert.Contains("MaxSize", Assert.Throws<InvalidOperationException>(() => cache.MaxSize = 5).Message);
        Assert.Contains(
            "ExpireAfter", Assert.Throws<InvalidOperationException>(() => cache.ExpireAfter = new(5)).Message);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_bad_setting_is_refused_and_changes_nothing(int? number)
    {
        var cache = Memo.For(Tuned);
        Tuned(0);

        Assert.Throws<ArgumentOutOfRangeException>(() => cache.MaxSize = number);
        Assert.Throws<ArgumentOutOfRangeException>(() => cache.ExpireAfter = number is { } ticks ? new(ticks) : null);

        Assert.Equal((1, 3, TimeSpan.FromMinutes(1)), (Tuned(0), cache.MaxSize, cache.ExpireAfter));
    }

    [Memoize(MaxSize = 3, ExpireAfter = "1m")]
    private int Tuned(int key) => NextRun();

    [Memoize]
    private int Plain() => NextRun();
}
