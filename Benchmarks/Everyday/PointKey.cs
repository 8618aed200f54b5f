namespace Benchmarks.Everyday;

/// <summary>The routes across a grid with walls.</summary>
public class PointKey
{
    private const int Side = 400;
    private const long Modulus = 1_000_000_007;

    private static readonly HashSet<Point> Walls = RandomWalls();

    [Row(
        "A `record struct` point as the key, and a `HashSet` read in the body",
        nameof(ByHand), Target = 1, IsInMean = true)]
    public long Woven() => Routes(new Point(Side, Side));

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand() => Routes(new Point(Side, Side), []);

    [Memoize]
    private static long Routes(Point to) =>
        to.X < 0 || to.Y < 0 || Walls.Contains(to) ? 0
        : to is (0, 0) ? 1
        : (Routes(to with { X = to.X - 1 }) + Routes(to with { Y = to.Y - 1 })) % Modulus;

    private static long Routes(Point to, Dictionary<Point, long> cache)
    {
        if (cache.TryGetValue(to, out var routes))
        {
            return routes;
        }

        return cache[to] = to.X < 0 || to.Y < 0 || Walls.Contains(to) ? 0
            : to is (0, 0) ? 1
            : (Routes(to with { X = to.X - 1 }, cache) + Routes(to with { Y = to.Y - 1 }, cache)) % Modulus;
    }

    private static HashSet<Point> RandomWalls()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 5000).Select(_ => new Point(random.Next(1, Side), random.Next(1, Side)))];
    }

    private readonly record struct Point(int X, int Y);
}
