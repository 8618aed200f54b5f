namespace Benchmarks.Everyday;

/// <summary>The best profit from a share, with a limited number of trades.</summary>
public class EnumKey
{
    private const int Trades = 50;

    private static readonly int[] Prices = Inputs.Numbers(1000, below: 200);

    private enum Position
    {
        Out,
        Holding,
    }

    [Row("An enum in the key", nameof(ByHand), Target = 2)]
    public int Woven() => Profit(0, Trades, Position.Out);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => Profit(0, Trades, Position.Out, []);

    [Memoize]
    private static int Profit(int day, int trades, Position position) =>
        day == Prices.Length || trades == 0 ? 0
        : Math.Max(
            Profit(day + 1, trades, position),
            position == Position.Out
                ? Profit(day + 1, trades, Position.Holding) - Prices[day]
                : Profit(day + 1, trades - 1, Position.Out) + Prices[day]);

    private static int Profit(int day, int trades, Position position, Dictionary<(int, int, Position), int> cache)
    {
        if (cache.TryGetValue((day, trades, position), out var profit))
        {
            return profit;
        }

        return cache[(day, trades, position)] = day == Prices.Length || trades == 0 ? 0
            : Math.Max(
                Profit(day + 1, trades, position, cache),
                position == Position.Out
                    ? Profit(day + 1, trades, Position.Holding, cache) - Prices[day]
                    : Profit(day + 1, trades - 1, Position.Out, cache) + Prices[day]);
    }
}
