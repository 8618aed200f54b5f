using Tests.Expiry;

namespace Tests.Model;

/// <summary>A large cache picks its own victims, so this model knows only which results it may serve.</summary>
public sealed class LargeCacheModelTests : ClockedTests
{
    private readonly Dictionary<int, (int Run, DateTimeOffset Until)> _servable = [];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_large_cache_stays_within_its_size_and_serves_nothing_stale(int seed)
    {
        var random = new Random(seed);
        var cache = Memo.For(Get);
        for (var step = 1; step <= 20_000; step++)
        {
            var key = random.Next(random.Next(1, 600));
            var served = Get(key);
            Assert.Equal(_servable[key].Run, served);
            Assert.True(Time.GetUtcNow() < _servable[key].Until);

            Disturb(cache, random);
            Assert.InRange(cache.FindCache(create: false)!.Counts.Entries, 0, cache.MaxSize!.Value);
            if (step % 500 == 0)
            {
                cache.FindCache(create: false)!.CheckInvariants();
            }
        }

        Assert.Equal((20_000 - Runs, Runs), (cache.Stats.Hits, cache.Stats.Misses));
        Assert.InRange(cache.Stats.Hits, 2000, 18_000);
    }

    private void Disturb(MemoCache cache, Random random)
    {
        var key = random.Next(600);
        switch (random.Next(1000))
        {
            case < 2:
                cache.MaxSize = random.Next(30, 300);
                break;
            case < 10:
                Memo.InvalidateTag($"{key % 10}");
                _servable.Keys.Where(k => k % 10 == key % 10).ToList().ForEach(k => _servable.Remove(k));
                break;
            case < 50:
                Memo.Invalidate(() => Get(key));
                _servable.Remove(key);
                break;
            case < 100:
                Pass(seconds: 1);
                break;
        }
    }

    [Memoize(MaxSize = 100, ExpireAfter = "1m")]
    private int Get(int key)
    {
        Memo.DependOnTag($"{key % 10}");
        return (_servable[key] = (NextRun(), Time.GetUtcNow().AddMinutes(1))).Run;
    }
}
