using Benchmarks.Reporting;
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
    private readonly string[] _texts = Keys.Texts();

    [Row("Hit, `MaxSize`", nameof(BoundedPeer), Target = 1.0)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Bounded() => Calls.Sum(_keys, static key => WovenBounded(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "BitFaster `FastConcurrentLru`")]
    public long BoundedPeer() => Calls.Sum(_keys, static key => FromLru(key));

    [Row("Hit, `ExpireAfter`", nameof(ExpiringPeer), Target = 0.8)]
    [Row("Hit, `ExpireAfter`", nameof(MemoryCachePeer))]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Expiring() => Calls.Sum(_keys, static key => WovenExpiring(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "BitFaster `FastConcurrentTLru`")]
    public long ExpiringPeer() => Calls.Sum(_keys, static key => FromTimedLru(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`MemoryCache`")]
    public long MemoryCachePeer() => Calls.Sum(_keys, static key => FromMemory(key));

    [Row("Hit, `ExpireAfter`, `string` key", nameof(FusionCachePeer))]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long ExpiringText() => Calls.Sum(_texts, static key => WovenExpiring(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "FusionCache")]
    public long FusionCachePeer() => Calls.Sum(_texts, static key => FromFusion(key));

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
