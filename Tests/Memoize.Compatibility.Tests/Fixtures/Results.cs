namespace Fixtures;

public static class Results
{
    [Memoize]
    public static string? Null(int x) => Runs.Count<string?>(null);

    [Memoize]
    public static (long, decimal, string) Wide(int x) => Runs.Count((x * 2L, x / 4m, x.ToString()));

    [Memoize]
    public static int Inverse(int x) => 100 / Runs.Count(x);

    [Memoize(Copy = nameof(Clone))]
    public static List<int> Copied(int x) => Runs.Count<List<int>>([x]);

    [Memoize(Copy = nameof(Clone))]
    public static List<int> CopiedWithOut(int x, out int run)
    {
        run = Runs.Next();
        return [x];
    }

    [Memoize(Copy = nameof(Clone))]
    public static async Task<List<int>> CopiedAsync(int x)
    {
        await Task.Yield();
        return Runs.Count<List<int>>([x]);
    }

    private static List<T> Clone<T>(List<T> list) => [.. list];
}
