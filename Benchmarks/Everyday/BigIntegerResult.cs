using System.Numerics;

namespace Benchmarks.Everyday;

/// <summary>A binomial coefficient by Pascal's rule.</summary>
public class BigIntegerResult
{
    [Row("A `BigInteger` result", nameof(ByHand), Target = 2)]
    public BigInteger Woven() => Choose(600, 300);

    [Benchmark(Description = "`Dictionary`")]
    public BigInteger ByHand() => Choose(600, 300, []);

    [Memoize]
    private static BigInteger Choose(int n, int k) => k == 0 || k == n ? 1 : Choose(n - 1, k - 1) + Choose(n - 1, k);

    private static BigInteger Choose(int n, int k, Dictionary<(int, int), BigInteger> cache)
    {
        if (cache.TryGetValue((n, k), out var ways))
        {
            return ways;
        }

        return cache[(n, k)] = k == 0 || k == n ? 1 : Choose(n - 1, k - 1, cache) + Choose(n - 1, k, cache);
    }
}
