using System.Collections.Immutable;

namespace Benchmarks.Everyday;

/// <summary>The ways to pay an amount with some kinds of coin.</summary>
public class ImmutableArgument
{
    private const int Amount = 3000;
    private const long Modulus = 1_000_000_007;

    private readonly ImmutableList<int> _coins = [.. Enumerable.Range(0, 30).Select(kind => 2 + (3 * kind))];

    [Row("An `ImmutableList` of 30 coins passed down unchanged", nameof(ByHand), Target = 2)]
    public long Woven() => Ways(_coins, 0, Amount);

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand() => Ways(_coins, 0, Amount, []);

    [Memoize]
    private static long Ways(ImmutableList<int> coins, int kind, int left) =>
        left == 0 ? 1
        : left < 0 || kind == coins.Count ? 0
        : (Ways(coins, kind + 1, left) + Ways(coins, kind, left - coins[kind])) % Modulus;

    private static long Ways(ImmutableList<int> coins, int kind, int left, Dictionary<(int, int), long> cache)
    {
        if (cache.TryGetValue((kind, left), out var ways))
        {
            return ways;
        }

        return cache[(kind, left)] = left == 0 ? 1
            : left < 0 || kind == coins.Count ? 0
            : (Ways(coins, kind + 1, left, cache) + Ways(coins, kind, left - coins[kind], cache)) % Modulus;
    }
}
