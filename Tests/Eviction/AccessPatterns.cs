namespace Tests.Eviction;

/// <summary>Seeded sequences of keys, each standing for a kind of work.</summary>
internal static class AccessPatterns
{
    public static int[] Of(int length, Func<int, int> keyAt) => [.. Enumerable.Range(0, length).Select(keyAt)];

    public static int[] Loop(int keys, int rounds) => Of(keys * rounds, i => i % keys);

    /// <summary>Draws key k with a weight of 1 / (k + 1) ^ skew.</summary>
    public static Func<int> Zipf(int keys, double skew)
    {
        var random = new Random(1);
        var total = 0.0;
        var bounds = Enumerable.Range(1, keys).Select(rank => total += Math.Pow(rank, -skew)).ToArray();
        return () => Array.BinarySearch(bounds, random.NextDouble() * total) is var at && at < 0 ? ~at : at;
    }
}
