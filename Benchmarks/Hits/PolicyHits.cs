using BitFaster.Caching.Lru;
using Microsoft.Extensions.Caching.Memory;
using ZiggyCreatures.Caching.Fusion;

namespace Benchmarks.Hits;

public class PolicyHits
{
    private const int Size = 4 * Keys.Count;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly FastConcurrentLru<int, long> Lru = new(Size);
    private static readonly FastConcurrentTLru<int, long> TimedLru = new(Size, Hour);
    private static readonly MemoryCache Memory = new(new MemoryCacheOptions());
    private static readonly FusionCache Fusion = new(new FusionCacheOptions { DefaultEntryOptions = new(Hour) });

    private readonly int[] _keys = Keys.Dense();
    private readonly string[] _texts = Keys.Texts;

    [Row("Hit, `MaxSize`", nameof(BoundedPeer), Target = 1.0)]
    [Benchmark(Operations = Keys.Count)]
    public long Bounded()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += WovenBounded(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "BitFaster `FastConcurrentLru`")]
    public long BoundedPeer()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += FromLru(key);
        }

        return sum;
    }

    [Row("Hit, `ExpireAfter`", nameof(ExpiringPeer), Target = 0.8)]
    [Row("Hit, `ExpireAfter`", nameof(MemoryCachePeer))]
    [Benchmark(Operations = Keys.Count)]
    public long Expiring()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += WovenExpiring(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "BitFaster `FastConcurrentTLru`")]
    public long ExpiringPeer()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += FromTimedLru(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`MemoryCache`")]
    public long MemoryCachePeer()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += FromMemory(key);
        }

        return sum;
    }

    [Row("Hit, `ExpireAfter`, `string` key", nameof(FusionCachePeer))]
    [Benchmark(Operations = Keys.Count)]
    public long ExpiringText()
    {
        long sum = 0;
        foreach (var key in _texts)
        {
            sum += WovenExpiring(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "FusionCache")]
    public long FusionCachePeer()
    {
        long sum = 0;
        foreach (var key in _texts)
        {
            sum += FromFusion(key);
        }

        return sum;
    }

    [Memoize(MaxSize = Size), MethodImpl(NoInlining)]
    private static long WovenBounded(int key) => key;

    [Memoize(ExpireAfter = "1h"), MethodImpl(NoInlining)]
    private static long WovenExpiring(int key) => key;

    [Memoize(ExpireAfter = "1h"), MethodImpl(NoInlining)]
    private static long WovenExpiring(string key) => key.Length;

    [MethodImpl(NoInlining)]
    private static long FromLru(int key) => Lru.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long FromTimedLru(int key) => TimedLru.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long FromMemory(int key) =>
        Memory.TryGetValue(key, out long value) ? value : Memory.Set<long>(key, key, Hour);

    [MethodImpl(NoInlining)]
    private static long FromFusion(string key) => Fusion.GetOrSet<long>(key, static (context, _) => context.Key.Length);
}
