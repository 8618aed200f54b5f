namespace Benchmarks.Recursion;

/// <summary>One recursion for the longest common subsequence, cached in each of the ways compared.</summary>
internal sealed class Solver(string a, string b)
{
    private static readonly Func<int, int, int> Larger = Math.Max;

    [Memoize]
    public int Plain(int i, int j) =>
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + Plain(i + 1, j + 1)
        : Math.Max(Plain(i + 1, j), Plain(i, j + 1));

    [Memoize(Lifetime = MemoLifetime.Call)]
    public int PerCall(int i, int j) =>
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + PerCall(i + 1, j + 1)
        : Math.Max(PerCall(i + 1, j), PerCall(i, j + 1));

    [Memoize(GrowStack = true)]
    public int Grown(int i, int j) =>
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + Grown(i + 1, j + 1)
        : Math.Max(Grown(i + 1, j), Grown(i, j + 1));

    /// <summary>The weaver cannot see what a delegate does, so it can assume nothing of this body.</summary>
    [Memoize]
    public int CallingOut(int i, int j) =>
        i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + CallingOut(i + 1, j + 1)
        : Larger(CallingOut(i + 1, j), CallingOut(i, j + 1));

    public int ByDictionary(int i, int j, Dictionary<(int, int), int> known) =>
        i == a.Length || j == b.Length ? 0
        : known.TryGetValue((i, j), out var length) ? length
        : known[(i, j)] = a[i] == b[j]
            ? 1 + ByDictionary(i + 1, j + 1, known)
            : Math.Max(ByDictionary(i + 1, j, known), ByDictionary(i, j + 1, known));

    public int ByConcurrentDictionary(int i, int j, ConcurrentDictionary<(int, int), int> known) =>
        i == a.Length || j == b.Length ? 0
        : known.TryGetValue((i, j), out var length) ? length
        : known[(i, j)] = a[i] == b[j]
            ? 1 + ByConcurrentDictionary(i + 1, j + 1, known)
            : Math.Max(ByConcurrentDictionary(i + 1, j, known), ByConcurrentDictionary(i, j + 1, known));

    // A cell holds one more than the length, so that zero means unknown.
    public int ByArray(int i, int j, int[,] known) =>
        i == a.Length || j == b.Length ? 0
        : known[i, j] != 0 ? known[i, j] - 1
        : (known[i, j] = 1 + (a[i] == b[j]
            ? 1 + ByArray(i + 1, j + 1, known)
            : Math.Max(ByArray(i + 1, j, known), ByArray(i, j + 1, known)))) - 1;
}
