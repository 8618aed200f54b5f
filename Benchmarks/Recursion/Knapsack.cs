namespace Benchmarks.Recursion;

/// <summary>A second recursion, with scattered keys, written as a capturing local function.</summary>
public class Knapsack
{
    private const int Capacity = 10_000;

    private readonly (int Weight, int Worth)[] _items = Items(100);

    [Row("Knapsack, 100 items, as a local function", nameof(ByDictionary))]
    [Benchmark]
    public int Woven()
    {
        var items = _items;
        return Best(0, Capacity);

        [Memoize]
        int Best(int item, int room) =>
            item == items.Length ? 0
            : items[item].Weight > room ? Best(item + 1, room)
            : Math.Max(Best(item + 1, room), items[item].Worth + Best(item + 1, room - items[item].Weight));
    }

    [Benchmark(Description = "`Dictionary`")]
    public int ByDictionary()
    {
        var items = _items;
        var known = new Dictionary<(int, int), int>();
        return Best(0, Capacity);

        int Best(int item, int room) =>
            item == items.Length ? 0
            : known.TryGetValue((item, room), out var best) ? best
            : known[(item, room)] = items[item].Weight > room
                ? Best(item + 1, room)
                : Math.Max(Best(item + 1, room), items[item].Worth + Best(item + 1, room - items[item].Weight));
    }

    private static (int Weight, int Worth)[] Items(int count)
    {
        var random = new Random(4);
        return [.. Enumerable.Range(0, count).Select(_ => (random.Next(1, 1000), random.Next(1, 1000)))];
    }
}
