namespace Benchmarks.Everyday;

/// <summary>The cheapest way to fill an order from packs of several sizes.</summary>
public class LinqBody
{
    private const int Order = 50_000;

    private static readonly Dictionary<int, long> Prices = new() { [25] = 90, [60] = 205, [144] = 470, [301] = 960 };

    [Row("A recursion whose body uses LINQ, a lambda and a dictionary", nameof(ByHand), Target = 0.9, IsInMean = true)]
    public long Woven() => Cheapest(Order);

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand() => Cheapest(Order, []);

    [Memoize]
    private static long Cheapest(int items) =>
        items <= 0 ? 0 : Prices.Keys.Select(pack => Prices[pack] + Cheapest(items - pack)).Min();

    private static long Cheapest(int items, Dictionary<int, long> cache)
    {
        if (cache.TryGetValue(items, out var cost))
        {
            return cost;
        }

        cost = items <= 0 ? 0 : Prices.Keys.Select(pack => Prices[pack] + Cheapest(items - pack, cache)).Min();
        return cache[items] = cost;
    }
}
