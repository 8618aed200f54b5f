namespace Benchmarks.Everyday;

/// <summary>Two threads fill one cache, each with keys of its own.</summary>
public class ConcurrentMisses
{
    private const int PerThread = 100_000;

    [Row("Two threads that always miss", nameof(ByHand), Target = 0.9, IsInMean = true)]
    public long Woven() => OnTwoThreads(Checksum);

    [Benchmark(Description = "`ConcurrentDictionary`")]
    public long ByHand()
    {
        var cache = new ConcurrentDictionary<int, long>();
        return OnTwoThreads(id => cache.GetOrAdd(id, static id => id * 31L % 97));
    }

    [Memoize]
    private static long Checksum(int id) => id * 31L % 97;

    private static long OnTwoThreads(Func<int, long> checksum)
    {
        long Sum(int first) => Enumerable.Range(first, PerThread).Sum(checksum);
        var other = Task.Factory.StartNew(() => Sum(PerThread), TaskCreationOptions.LongRunning);
        return Sum(0) + other.Result;
    }
}
