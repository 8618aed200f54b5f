using BitFaster.Caching.Lru;

namespace Benchmarks.Footprint;

/// <summary>The memory that each entry of a large cache retains.</summary>
public class PerEntry
{
    private const int Million = 1_000_000;

    [Row("A million `int` → `long` entries", nameof(MillionPeer), TargetBytes = 40)]
    public double OneMillion() => Fill(Million, () => new Woven().Unbounded);

    [Benchmark(Description = "`ConcurrentDictionary`")]
    public double MillionPeer() => Fill(Million, Dictionary);

    [Row("Ten million", nameof(TenMillionPeer))]
    public double TenMillion() => Fill(10 * Million, () => new Woven().Unbounded);

    [Benchmark(Description = "`ConcurrentDictionary`")]
    public double TenMillionPeer() => Fill(10 * Million, Dictionary);

    [Row("A million, with `MaxSize`", nameof(BoundedPeer), TargetBytes = 64)]
    public double Bounded() => Fill(Million, () => new Woven().Bounded);

    [Benchmark(Description = "BitFaster `FastConcurrentLru`")]
    public double BoundedPeer() => Fill(Million, Lru);

    private static Func<int, long> Dictionary()
    {
        var entries = new ConcurrentDictionary<int, long>();
        return key => entries.GetOrAdd(key, key);
    }

    private static Func<int, long> Lru()
    {
        // Each key is asked for twice, because this cache keeps few of the keys that it sees only once.
        var entries = new FastConcurrentLru<int, long>(Million);
        return key => entries.GetOrAdd(key, static key => key) + entries.GetOrAdd(key, static key => key);
    }

    private static double Fill(int count, Func<Func<int, long>> newCache) => Heap.Retained(() =>
    {
        var cache = newCache();
        for (var key = 0; key < count; key++)
        {
            cache(key);
        }

        return cache;
    }) / count;

    private sealed class Woven
    {
        [Memoize]
        public long Unbounded(int key) => key;

        [Memoize(MaxSize = Million)]
        public long Bounded(int key) => key;
    }
}
