using Microsoft.Extensions.Time.Testing;

namespace Compatibility.Behaviour;

public sealed class LimitTests
{
    private static readonly TimeSpan s_minute = TimeSpan.FromMinutes(1);

    private readonly FakeTimeProvider _clock = new();

    [FactOn(Builds.Weavers)]
    public void A_small_cache_evicts_the_least_recently_used_entry()
    {
        Expect.Runs(3, (1, 2, 1, 3), () => (Limits.Small(1), Limits.Small(2), Limits.Small(1), Limits.Small(3)));
        Expect.Runs(1, (1, 4), () => (Limits.Small(1), Limits.Small(2)));
    }

    [FactOn(Builds.Weavers)]
    public void MaxSize_bounds_the_count_and_can_be_changed()
    {
        var cache = Memo.For(Limits.Large);

        Assert.Equal(300, Enumerable.Range(0, 300).Select(Limits.Large).Max());
        Assert.Equal(new MemoStats(Hits: 0, Misses: 300, Evictions: 200, Count: 100), cache.Stats);
        cache.MaxSize = 10;
        Assert.Equal(10, cache.Stats.Count);
    }

    [FactOn(Builds.Weavers)]
    public void ExpireAfter_ends_a_result_on_time()
    {
        using var isolation = Memo.Isolate(_clock);
        Expect.Runs(2, (1, 2), Both);
        _clock.Advance(9 * s_minute);
        Expect.Runs(0, (1, 2), Both);
        _clock.Advance(s_minute);
        Expect.Runs(2, (3, 4), Both);

        static (int, int) Both() => (Limits.Expiring(1), Waits.Result(Limits.ExpiringAsync(1)));
    }

    [FactOn(Builds.Weavers)]
    public void A_use_renews_an_idle_result()
    {
        using var isolation = Memo.Isolate(_clock);

        Assert.Equal([1, 1, 1, 2], [After(0), After(9), After(9), After(10)]);

        int After(int minutes)
        {
            _clock.Advance(minutes * s_minute);
            return Limits.Idling(1);
        }
    }

    [FactOn(Builds.Weavers)]
    public void A_result_serves_as_many_calls_as_it_has_uses() =>
        Assert.Equal([1, 1, 1, 2, 2], Enumerable.Repeat(0, 5).Select(Limits.Worn).ToList());

    [FactOn(Builds.Weavers)]
    public void A_body_decides_how_long_its_result_lasts()
    {
        using var isolation = Memo.Isolate(_clock);

        Expect.Dropped(() => Scripted.Get(1, Brief), by: () => _clock.Advance(s_minute));
        Assert.Equal((1, 2), (Scripted.Get(2, () => Memo.DoNotCache(1)), Scripted.Get(2, () => 2)));

        static int Brief()
        {
            Memo.ExpireIn(s_minute);
            return Runs.Next();
        }
    }

    [FactOn(Builds.Weavers)]
    public void An_old_result_is_served_and_then_refreshed() => AssertRefreshed(1, 2, () => Limits.Refreshed(1));

    [FactOn(Builds.Weavers)]
    public void So_is_that_of_a_task() => AssertRefreshed(1, 2, () => Waits.Result(Limits.RefreshedAsync([1, 2])));

    [FactOn(Builds.Weavers)]
    public void A_refresh_has_copies_of_the_spans() =>
        AssertRefreshed("tea 7 1", "tea 7 2", () => Limits.RefreshedSpan("tea", [7]));

    private void AssertRefreshed<T>(T old, T fresh, Func<T> call)
    {
        using var isolation = Memo.Isolate(_clock);
        Assert.Equal(old, call());

        _clock.Advance(2 * s_minute);

        Assert.Equal(old, call());
        Waits.Until(() => Equals(fresh, call()));
        Assert.Equal(2, Runs.Total);
    }
}
