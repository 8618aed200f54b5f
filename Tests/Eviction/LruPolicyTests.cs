namespace Tests.Eviction;

public class LruPolicyTests
{
    [Fact]
    public void Two_entries_serve_the_textbook_sequence_with_four_misses()
    {
        var cache = new SimulatedCache(2);
        int[] keys = [7, 9, 7, 9, 7, 9, 8, 8, 8, 9, 9, 9, 8, 8, 8, 7];

        Assert.Equal(12, keys.Count(cache.Use));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(64, false)]
    [InlineData(200, true)]
    public void Small_or_recursive_caches_evict_in_exact_LRU_order(int maxSize, bool isRecursive)
    {
        var cache = new SimulatedCache(maxSize, isRecursive);
        var expected = new List<int>();
        var random = new Random(maxSize);
        for (var step = 0; step < 10_000; step++)
        {
            var key = random.Next(2 * maxSize);
            var wasThere = expected.Remove(key);
            if (random.Next(10) == 0)
            {
                cache.Invalidate(key);
                continue;
            }

            Assert.Equal(wasThere, cache.Use(key));
            expected.Add(key);
            expected.RemoveRange(0, Math.Max(0, expected.Count - maxSize));
        }

        Assert.Equal(expected, cache.KeysColdestFirst);
        cache.CheckInvariants();
    }
}
