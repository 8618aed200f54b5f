using BitFaster.Caching.Lru;

namespace Benchmarks.Hits;

/// <summary>Work that does not fit the processor's cache, and work that keeps evicting.</summary>
public class LargeCaches
{
    private const int Million = 1_000_000;
    private const int ChurnSize = 10_000;

    private static readonly ConcurrentDictionary<int, long> ByInt = new();
    private static readonly FastConcurrentLru<int, long> Lru = new(ChurnSize);

    private readonly int[] _asked = Keys.Dense(Million);

    public LargeCaches()
    {
        Array.ForEach(_asked, key => _ = Woven(key) + Manual(key));

        // Asked in the order of filling, the entries would be read straight through memory.
        new Random(3).Shuffle(_asked);
    }

    [Row("Hit, a million keys", nameof(MillionPeer))]
    [Benchmark(Operations = Million)]
    public long MillionKeys()
    {
        long sum = 0;
        foreach (var key in _asked)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Million, Description = "`ConcurrentDictionary`")]
    public long MillionPeer()
    {
        long sum = 0;
        foreach (var key in _asked)
        {
            sum += Manual(key);
        }

        return sum;
    }

    [Row("Churn: `MaxSize` 10,000, random calls over 50,000 keys", nameof(ChurnPeer))]
    [Benchmark(Operations = Million)]
    public long Churn()
    {
        long sum = 0;
        foreach (var key in _asked)
        {
            sum += WovenBounded(key % (5 * ChurnSize));
        }

        return sum;
    }

    [Benchmark(Operations = Million, Description = "BitFaster `FastConcurrentLru`")]
    public long ChurnPeer()
    {
        long sum = 0;
        foreach (var key in _asked)
        {
            sum += FromLru(key % (5 * ChurnSize));
        }

        return sum;
    }

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize(MaxSize = ChurnSize), MethodImpl(NoInlining)]
    private static long WovenBounded(int key) => key;

    [MethodImpl(NoInlining)]
    private static long Manual(int key) => ByInt.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long FromLru(int key) => Lru.GetOrAdd(key, static key => key);
}
