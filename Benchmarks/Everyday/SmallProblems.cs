namespace Benchmarks.Everyday;

/// <summary>The largest sum of numbers that are not neighbours, for each of many short rows.</summary>
public class SmallProblems
{
    // Eleven numbers and the two places past the end make 13 entries.
    private readonly int[][] _rows = [.. Inputs.Numbers(50_000 * 11, below: 100).Chunk(11)];

    [Row(
        "50,000 small problems, each a capturing local function with 13 entries",
        nameof(ByHand), Target = 1.25, IsInMean = true)]
    public int Woven() => _rows.Sum(Solve);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => _rows.Sum(SolveByHand);

    private static int Solve(int[] row)
    {
        return Best(0);

        [Memoize]
        int Best(int at) => at >= row.Length ? 0 : Math.Max(Best(at + 1), row[at] + Best(at + 2));
    }

    private static int SolveByHand(int[] row)
    {
        var cache = new Dictionary<int, int>();
        return Best(0);

        int Best(int at)
        {
            if (cache.TryGetValue(at, out var best))
            {
                return best;
            }

            return cache[at] = at >= row.Length ? 0 : Math.Max(Best(at + 1), row[at] + Best(at + 2));
        }
    }
}
