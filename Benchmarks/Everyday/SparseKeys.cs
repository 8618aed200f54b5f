namespace Benchmarks.Everyday;

/// <summary>The longest Collatz chain that starts below a limit.</summary>
public class SparseKeys
{
    private const int Limit = 100_000;

    [Row("Sparse `long` keys, as in Collatz chains", nameof(ByHand), Target = 1.5, IsInMean = true)]
    public int Woven() => Enumerable.Range(1, Limit).Max(start => Steps(start));

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand()
    {
        var cache = new Dictionary<long, int>();
        return Enumerable.Range(1, Limit).Max(start => Steps(start, cache));
    }

    [Memoize]
    private static int Steps(long n) => n == 1 ? 0 : 1 + Steps(n % 2 == 0 ? n / 2 : (3 * n) + 1);

    private static int Steps(long n, Dictionary<long, int> cache)
    {
        if (cache.TryGetValue(n, out var steps))
        {
            return steps;
        }

        return cache[n] = n == 1 ? 0 : 1 + Steps(n % 2 == 0 ? n / 2 : (3 * n) + 1, cache);
    }
}
