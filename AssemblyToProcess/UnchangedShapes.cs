namespace AssemblyToProcess;

/// <summary>Recursions that key an argument once, in each shape of stub and miss path, for the IL verifiers.</summary>
public sealed class UnchangedShapes(int bonus)
{
    [Memoize]
    public static int Widest(string a, int[] b, List<int> c, Dictionary<int, string> d, string fifth, int n) =>
        n == 0 ? a.Length + b.Length + c.Count + d.Count + fifth.Length : Widest(a, b, c, d, fifth, n - 1);

    [Memoize]
    public static int Count<T>(T[] items, int from) => from == items.Length ? 0 : 1 + Count(items, from + 1);

    [Memoize(RefreshAfter = "1m")]
    public static int Refreshed(string text, int from) => from == text.Length ? 0 : 1 + Refreshed(text, from + 1);

    public static int Captured(int step, string text)
    {
        return Walk(text, 0);

        [Memoize]
        int Walk(string rest, int from) => from >= rest.Length ? 0 : 1 + Walk(rest, from + step);
    }

    [Memoize(GrowStack = true, VaryByCulture = true)]
    public int Sum(out long count, int from, int[] items)
    {
        count = items.Length - from;
        return count == 0 ? bonus : items[from] + Sum(out _, from + 1, items);
    }
}
