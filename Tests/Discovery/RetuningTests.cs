using Microsoft.Extensions.Time.Testing;
using Tests.Lifetimes;

namespace Tests.Discovery;

public sealed class RetuningTests
{
    [Fact]
    public void A_smaller_MaxSize_evicts_at_once_on_that_object_alone_and_outlasts_Clear()
    {
        var cache = Memo.For(Tunable);
        _ = (Tunable(1), Tunable(2), Tunable(3));

        cache.MaxSize = 1;

        Assert.Equal(new MemoStats(0, 3, 2, 1), cache.Stats);
        Assert.Equal(3, Memo.For(new RetuningTests().Tunable).MaxSize);
        cache.Clear();
        Assert.Equal(1, cache.MaxSize);
    }

    [Fact]
    public void ExpireAfter_applies_to_existing_entries()
    {
        var clock = new FakeTimeProvider();
        using var isolation = Memo.Isolate(clock);
        var first = Tunable(1);
        clock.Advance(TimeSpan.FromMinutes(2));
        Assert.Same(first, Tunable(1));

        Memo.For(Tunable).ExpireAfter = TimeSpan.FromMinutes(1);

        Assert.NotSame(first, Tunable(1));
    }

    [Fact]
    public void An_option_that_the_attribute_lacks_is_null_and_cannot_be_set()
    {
        var cache = Memo.For(Fresh.Static);

        Assert.Equal((null, null), (cache.MaxSize, cache.ExpireAfter));
        Assert.Contains("MaxSize = ", Assert.Throws<InvalidOperationException>(() => cache.MaxSize = 1).Message);
        Assert.Throws<InvalidOperationException>(() => cache.ExpireAfter = TimeSpan.FromHours(1));
    }

    [Fact]
    public void Values_that_make_no_sense_are_refused()
    {
        var cache = Memo.For(Tunable);

        Assert.Throws<ArgumentOutOfRangeException>(() => cache.MaxSize = 0);
        Assert.Throws<ArgumentOutOfRangeException>(() => cache.MaxSize = null);
        Assert.Throws<ArgumentOutOfRangeException>(() => cache.ExpireAfter = TimeSpan.Zero);
        Assert.Equal((3, TimeSpan.FromHours(1)), (cache.MaxSize, cache.ExpireAfter));
    }

    [Fact]
    public void A_cache_that_has_no_place_here_cannot_be_retuned() =>
        Assert.Throws<InvalidOperationException>(() => Memo.For(PerCall).MaxSize = 1);

    [Memoize(MaxSize = 3, Lifetime = MemoLifetime.Call)]
    private static int PerCall(int key) => key;

    [Memoize(MaxSize = 3, ExpireAfter = "1h")]
    private object Tunable(int key) => new();
}
