namespace Tests.Expiry;

public sealed class MaxSizeTests : ClockedTests
{
    [Fact]
    public void A_small_cache_evicts_the_least_recently_used()
    {
        int[] keys = [7, 9, 7, 9, 7, 9, 8, 8, 8, 9, 9, 9, 8, 8, 8, 7];

        Array.ForEach(keys, key => Two(key));

        Assert.Equal(new MemoStats(Hits: 12, Misses: 4, Evictions: 2, Count: 2), Memo.For(Two).Stats);
    }

    [Fact]
    public void A_recursion_stays_linear_in_three_entries()
    {
        Assert.Equal(23_416_728_348_467_685, Fib(80));
        Assert.Equal(81, Runs);
    }

    [Fact]
    public void A_recursion_that_asks_for_the_smaller_half_first_stays_linear_in_a_large_cache()
    {
        SmallerFirst(400);

        Assert.Equal(401, Runs);
    }

    [Fact]
    public async Task An_async_recursion_stays_linear_in_three_entries()
    {
        Assert.Equal(23_416_728_348_467_685, await FibAsync(80));
        Assert.Equal(81, Runs);
    }

    [Fact]
    public void A_scan_does_not_flush_the_hot_keys_of_a_large_cache()
    {
        var hot = Enumerable.Range(0, 50).ToList();
        var first = hot.ConvertAll(Large);
        hot.ForEach(key => _ = Large(key) + Large(key) + Large(key));

        Enumerable.Range(1000, 2000).ToList().ForEach(key => Large(key));

        Assert.Equal(first, hot.ConvertAll(Large));
        Assert.Equal(200, Memo.For(Large).Stats.Count);
    }

    [Fact]
    public void Each_instance_has_the_whole_limit()
    {
        Box[] boxes = [new(), new()];

        Array.ForEach(boxes, box => _ = box.Get(1) + box.Get(2) + box.Get(3));

        Assert.All(boxes, box => Assert.Equal(new MemoStats(0, 3, 1, 2), Memo.For(box.Get).Stats));
    }

    [Fact]
    public void An_expired_entry_makes_room_before_a_live_one()
    {
        var lasting = Mixed(seconds: 0);
        Mixed(seconds: 5);
        Pass(seconds: 5);

        Mixed(seconds: -1);

        Assert.Equal(lasting, Mixed(seconds: 0));
    }

    [Fact]
    public void An_evicted_value_is_released_and_not_disposed()
    {
        var kept = Stream(0);
        var dropped = Keys.Garbage.Track(() => Stream(1));

        Stream(2);

        Assert.True(kept.CanRead);
        Assert.True(Keys.Garbage.IsCollected(dropped));
    }

    [Memoize(MaxSize = 2)]
    private int Two(int key) => NextRun();

    [Memoize(MaxSize = 200)]
    private int Large(int key) => NextRun();

    [Memoize(MaxSize = 1)]
    private static MemoryStream Stream(int key) => new();

    [Memoize(MaxSize = 3)]
    private long Fib(int n) => Counted(n) < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Memoize(MaxSize = 100)]
    private double SmallerFirst(int n) => Counted(n) < 2 ? n : SmallerFirst(n - 2) + SmallerFirst(n - 1);

    [Memoize(MaxSize = 3)]
    private async Task<long> FibAsync(int n)
    {
        await Task.Yield();
        return Counted(n) < 2 ? n : await FibAsync(n - 1) + await FibAsync(n - 2);
    }

    [Memoize(MaxSize = 2)]
    private int Mixed(int seconds)
    {
        if (seconds > 0)
        {
            Memo.ExpireIn(TimeSpan.FromSeconds(seconds));
        }

        return NextRun();
    }

    private int Counted(int n) => NextRun() < 10_000 ? n : throw new InvalidOperationException("It is not linear.");

    private sealed class Box
    {
        [Memoize(MaxSize = 2)]
        public int Get(int key) => key;
    }
}
