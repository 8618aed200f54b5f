namespace Benchmarks.Everyday;

/// <summary>The chance that a knight that moves at random is still on the board.</summary>
public class TupleKey
{
    private const int Side = 40;
    private const int Moves = 50;

    private static readonly (int X, int Y)[] Jumps =
        [(1, 2), (2, 1), (-1, 2), (-2, 1), (1, -2), (2, -1), (-1, -2), (-2, -1)];

    [Row("A tuple in the key", nameof(ByHand), Target = 2)]
    public double Woven() => Chance((Side / 2, Side / 2), Moves);

    [Benchmark(Description = "`Dictionary`")]
    public double ByHand() => Chance((Side / 2, Side / 2), Moves, []);

    [Memoize]
    private static double Chance((int X, int Y) at, int moves)
    {
        if (IsOff(at) || moves == 0)
        {
            return IsOff(at) ? 0 : 1;
        }

        double chance = 0;
        foreach (var (x, y) in Jumps)
        {
            chance += Chance((at.X + x, at.Y + y), moves - 1) / Jumps.Length;
        }

        return chance;
    }

    private static double Chance((int X, int Y) at, int moves, Dictionary<((int, int), int), double> cache)
    {
        if (IsOff(at) || moves == 0)
        {
            return IsOff(at) ? 0 : 1;
        }

        if (cache.TryGetValue((at, moves), out var chance))
        {
            return chance;
        }

        foreach (var (x, y) in Jumps)
        {
            chance += Chance((at.X + x, at.Y + y), moves - 1, cache) / Jumps.Length;
        }

        return cache[(at, moves)] = chance;
    }

    private static bool IsOff((int X, int Y) at) => at.X is < 0 or >= Side || at.Y is < 0 or >= Side;
}
