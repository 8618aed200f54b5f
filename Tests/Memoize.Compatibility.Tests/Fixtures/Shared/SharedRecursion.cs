namespace Fixtures.Shared;

/// <summary>Each passes an argument down unchanged, which must still be in the shared key of every level.</summary>
public static class SharedRecursion
{
    [Memoize(Distributed = true)]
    public static int Vowels(string text, int from) =>
        Runs.Count(from == text.Length ? 0 : ("aeiou".Contains(text[from]) ? 1 : 0) + Vowels(text, from + 1));

    [Memoize(Distributed = true)]
    public static int Sum(int[] items, int from) =>
        Runs.Count(from == items.Length ? 0 : items[from] + Sum(items, from + 1));

    [Memoize(Distributed = true)]
    public static async Task<int> SumAsync(List<int> items, int from) =>
        Runs.Count(from == items.Count ? 0 : items[from] + await SumAsync(items, from + 1));

    [Memoize(Distributed = true)]
    public static int Depth(Dictionary<string, string> parents, string node) =>
        Runs.Count(parents.TryGetValue(node, out var parent) ? 1 + Depth(parents, parent) : 0);
}
