using Memoize.Eviction;

namespace Tests.Eviction;

public class EvictionPolicyTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_size_below_one_is_refused(int maxSize) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => EvictionPolicy.Create(maxSize, isRecursive: false));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_uses_removals_and_resizes_keep_the_invariants(bool isRecursive)
    {
        var cache = new SimulatedCache(100, isRecursive);
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            var (keys, removalPercent) = (random.Next(1, 600), random.Next(3) * 20);
            for (var step = 0; step < 1000; step++)
            {
                if (random.Next(100) < removalPercent)
                {
                    cache.Invalidate(random.Next(keys));
                }
                else
                {
                    cache.Use(random.Next(keys));
                }
            }

            cache.CheckInvariants();
            if (round % 5 == 0)
            {
                cache.Resize(random.Next(1, 200));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Evicting_down_to_one_entry_leaves_the_newest(bool isRecursive)
    {
        var policy = Filled(100, isRecursive, entries: 101);
        Enumerable.Range(0, 400).ToList().ForEach(i => policy.Touch(i % 100));

        var victims = Enumerable.Range(0, 100).Select(_ => policy.Evict()).ToList();

        Assert.Equal(Enumerable.Range(0, 100), victims.Order());
        Assert.Throws<InvalidOperationException>(() => policy.Evict());
    }

    [Theory]
    [InlineData(false, 200)]
    [InlineData(false, 50)]
    [InlineData(true, 200)]
    public void Lowering_the_size_keeps_the_hot_entries(bool isRecursive, int newMaxSize)
    {
        var cache = new SimulatedCache(1000, isRecursive);
        cache.HitPercent(Enumerable.Range(0, 1000));
        cache.HitPercent(AccessPatterns.Loop(40, rounds: 3));

        cache.Resize(newMaxSize);

        Assert.All(Enumerable.Range(0, 40), key => Assert.True(cache.Contains(key)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Racing_touches_of_any_slot_do_no_harm(bool isRecursive)
    {
        var cache = new SimulatedCache(300, isRecursive);
        using var stop = new CancellationTokenSource();
        using var started = new Barrier(2);
        var toucher = Task.Factory.StartNew(
            () =>
            {
                started.SignalAndWait();
                for (var i = 0; !stop.IsCancellationRequested; i = (i + 1) % 400)
                {
                    cache.Policy.Touch(i - 50);
                }
            },
            TaskCreationOptions.LongRunning);

        try
        {
            var random = new Random(1);
            started.SignalAndWait();
            cache.HitPercent(AccessPatterns.Of(30_000, _ => random.Next(600)));
        }
        finally
        {
            await stop.CancelAsync();
            await toucher;
        }

        cache.CheckInvariants();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_huge_limit_costs_nothing_until_it_is_used(bool isRecursive)
    {
        Filled(int.MaxValue, isRecursive, entries: 3);

        Assert.InRange(Allocated(() => Filled(int.MaxValue, isRecursive, entries: 3)), 1, 512);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_full_cache_churns_without_allocating(bool isRecursive)
    {
        var policy = Filled(1000, isRecursive, entries: 1001);
        var free = policy.Evict();

        Assert.Equal(0, Allocated(() =>
        {
            for (var key = 0; key < 10_000; key++)
            {
                policy.Touch(key % 300);
                policy.Add(free, SimulatedCache.Hash(key % 1500));
                free = policy.Evict();
            }
        }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_million_entries_take_at_most_28_bytes_each(bool isRecursive)
    {
        const int Entries = 1_000_000;
        var policy = EvictionPolicy.Create(Entries, isRecursive);

        // With the highest slot first no array is outgrown, so what is allocated is what is kept.
        var bytes = Allocated(() =>
        {
            for (var slot = Entries; slot >= 0; slot--)
            {
                policy.Add(slot, SimulatedCache.Hash(slot));
            }

            policy.Evict();
        });

        Assert.InRange(bytes, Entries, 28L * Entries);
    }

    private static EvictionPolicy Filled(int maxSize, bool isRecursive, int entries)
    {
        var policy = EvictionPolicy.Create(maxSize, isRecursive);
        for (var slot = 0; slot < entries; slot++)
        {
            policy.Add(slot, SimulatedCache.Hash(slot));
        }

        return policy;
    }

    private static long Allocated(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
