namespace Benchmarks.Everyday;

/// <summary>The best revenue from cutting a rod, given a price list by length.</summary>
public class DictionaryPassedDown
{
    private const int Length = 20_000;

    private readonly Dictionary<int, int> _prices =
        Inputs.Numbers(20, below: 500).Index().ToDictionary(price => 20 + (7 * price.Index), price => price.Item);

    [Row("A `Dictionary` of 20 prices passed down unchanged", nameof(ByHand), Target = 2)]
    public int Woven() => Revenue(_prices, Length);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => Revenue(_prices, Length, []);

    [Memoize]
    private static int Revenue(Dictionary<int, int> prices, int length)
    {
        var best = 0;
        foreach (var (piece, price) in prices)
        {
            if (piece <= length)
            {
                best = Math.Max(best, price + Revenue(prices, length - piece));
            }
        }

        return best;
    }

    private static int Revenue(Dictionary<int, int> prices, int length, Dictionary<int, int> cache)
    {
        if (cache.TryGetValue(length, out var best))
        {
            return best;
        }

        foreach (var (piece, price) in prices)
        {
            if (piece <= length)
            {
                best = Math.Max(best, price + Revenue(prices, length - piece, cache));
            }
        }

        return cache[length] = best;
    }
}
