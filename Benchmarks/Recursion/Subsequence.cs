namespace Benchmarks.Recursion;

/// <summary>The longest common subsequence of two random 1,000-letter strings, from an empty cache each time.</summary>
public class Subsequence
{
    private const string Work = "Longest common subsequence, 1,000 × 1,000";

    private readonly string _a = Letters(1000, seed: 1);
    private readonly string _b = Letters(1000, seed: 2);

    [Row(Work, nameof(ByDictionary), Target = 0.75)]
    [Benchmark(Description = "the two-`int` form")]
    public int TwoInts() => new Solver(_a, _b).Plain(0, 0);

    [Row("The same, `Lifetime = Call`", nameof(ByDictionary), Target = 0.5)]
    [Row("The same, `Lifetime = Call`", nameof(ByArray))]
    [Benchmark]
    public int PerCall() => new Solver(_a, _b).PerCall(0, 0);

    [Row("The same, `GrowStack`", nameof(ByDictionary))]
    [Benchmark]
    public int Grown() => new Solver(_a, _b).Grown(0, 0);

    [Row("The same, with a body that calls a delegate", nameof(ByDictionary))]
    [Row("The same, with a body that calls a delegate", nameof(ByConcurrentDictionary))]
    [Benchmark]
    public int CallingOut() => new Solver(_a, _b).CallingOut(0, 0);

    [Row("The same, as `(string a, string b, int i, int j)`", nameof(TwoInts), Target = 1.25)]
    [Row("The same, as `(string a, string b, int i, int j)`", nameof(ByDictionary))]
    [Benchmark]
    public int WithStrings() => Lcs(_a, _b, 0, 0);

    [Benchmark(Description = "`Dictionary`")]
    public int ByDictionary() => new Solver(_a, _b).ByDictionary(0, 0, []);

    [Benchmark(Description = "`ConcurrentDictionary`")]
    public int ByConcurrentDictionary() => new Solver(_a, _b).ByConcurrentDictionary(0, 0, []);

    [Benchmark(Description = "`int[,]`")]
    public int ByArray() => new Solver(_a, _b).ByArray(0, 0, new int[_a.Length, _b.Length]);

    internal static string Letters(int length, int seed) =>
        new Random(seed).GetString("abcdefghijklmnopqrstuvwxyz", length);

    [Memoize]
    private static int Lcs(string a, string b, int i, int j) =>
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + Lcs(a, b, i + 1, j + 1)
        : Math.Max(Lcs(a, b, i + 1, j), Lcs(a, b, i, j + 1));
}
