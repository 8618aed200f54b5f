using static Tests.Eviction.AccessPatterns;

namespace Tests.Eviction;

public class HitRatioTests
{
    private const int Size = 500;
    private const int Length = 60_000;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_loop_of_twice_the_size_hits_44_percent(int hashSeed) =>
        Assert.InRange(new SimulatedCache(Size, hashSeed: hashSeed).HitPercent(Loop(1011, rounds: 20)), 44, 50);

    [Theory]
    [InlineData(65, 66)]
    [InlineData(65, 100)]
    [InlineData(500, 501)]
    [InlineData(500, 600)]
    [InlineData(500, 2000)]
    [InlineData(3000, 4000)]
    public void A_loop_of_any_length_hits_nine_tenths_of_what_fits(int size, int keys)
    {
        var cache = new SimulatedCache(size);
        cache.HitPercent(Loop(keys, rounds: 1));

        Assert.InRange(cache.HitPercent(Loop(keys, rounds: 15)), 90.0 * size / keys, 100);
    }

    [Fact]
    public void A_loop_takes_over_from_earlier_work()
    {
        var cache = new SimulatedCache(Size);
        var random = new Random(1);
        cache.HitPercent(Of(20_000, i => -1 - (i / 3) - random.Next(300)));
        cache.HitPercent(Loop(1011, rounds: 10));

        Assert.InRange(cache.HitPercent(Loop(1011, rounds: 10)), 44, 50);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_scan_leaves_the_working_set_alone(int readsPerKey)
    {
        var cache = new SimulatedCache(Size);
        cache.HitPercent(Loop(400, rounds: 3));
        cache.HitPercent(Of(20_000, i => 1000 + (i / readsPerKey)));

        Assert.Equal(100, cache.HitPercent(Loop(400, rounds: 1)));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.9)]
    public void Skewed_popularity_hits_far_more_than_under_LRU(double skew)
    {
        var next = Zipf(20_000, skew);

        Assert.InRange(PointsOverLru(Of(Length, _ => next())), 7, 100);
    }

    [Fact]
    public void A_loop_among_popular_keys_hits_far_more_than_under_LRU()
    {
        var next = Zipf(3000, 1);

        Assert.InRange(PointsOverLru(Of(Length, i => i % 2 == 0 ? next() : 10_000 + (i / 2 % 700))), 15, 100);
    }

    [Fact]
    public void Shifting_popularity_is_followed_as_under_LRU()
    {
        var next = Zipf(3000, 1);

        Assert.InRange(PointsOverLru(Of(Length, i => next() + (i / 10_000 * 5000))), -2, 100);
    }

    [Fact]
    public void A_sliding_working_set_is_followed_as_under_LRU()
    {
        var random = new Random(1);

        Assert.InRange(PointsOverLru(Of(Length, i => (i / 3) + random.Next(300))), -2, 100);
    }

    [Fact]
    public void Keys_that_come_back_only_once_hit_as_under_LRU() =>
        Assert.InRange(PointsOverLru(Of(Length, i => (i / 2) - (i % 2 * 100))), -2, 100);

    [Fact]
    public void A_new_working_set_replaces_a_hot_one()
    {
        var cache = new SimulatedCache(Size);
        var newKeys = Of(450, i => 1000 + i);
        cache.HitPercent(Loop(Size, rounds: 20));
        cache.HitPercent(Enumerable.Repeat(newKeys, 6).SelectMany(keys => keys));

        Assert.Equal(100, cache.HitPercent(newKeys));
    }

    private static double PointsOverLru(int[] keys) =>
        new SimulatedCache(Size).HitPercent(keys) - new SimulatedCache(Size, isRecursive: true).HitPercent(keys);
}
