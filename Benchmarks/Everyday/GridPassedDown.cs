namespace Benchmarks.Everyday;

/// <summary>The cheapest path from one corner of a grid to the other.</summary>
public class GridPassedDown
{
    private const int Side = 120;

    private readonly int[][] _grid = [.. Inputs.Numbers(Side * Side, below: 10).Chunk(Side)];

    [Row("An `int[][]` grid of 120 × 120 passed down unchanged", nameof(ByHand), Target = 2)]
    public int Woven() => Cheapest(_grid, Side - 1, Side - 1);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => Cheapest(_grid, Side - 1, Side - 1, []);

    [Memoize]
    private static int Cheapest(int[][] grid, int row, int column) =>
        row < 0 || column < 0 ? int.MaxValue
        : row == 0 && column == 0 ? 0
        : grid[row][column] + Math.Min(Cheapest(grid, row - 1, column), Cheapest(grid, row, column - 1));

    private static int Cheapest(int[][] grid, int row, int column, Dictionary<(int, int), int> cache)
    {
        if (cache.TryGetValue((row, column), out var cost))
        {
            return cost;
        }

        return cache[(row, column)] = row < 0 || column < 0 ? int.MaxValue
            : row == 0 && column == 0 ? 0
            : grid[row][column]
                + Math.Min(Cheapest(grid, row - 1, column, cache), Cheapest(grid, row, column - 1, cache));
    }
}
