namespace Memoize.Verifier.Tests.Specimens;

internal sealed record Order(string Item, int? Count, Version Catalogue);

public record Address(string Town, int Number);

/// <summary>Keys that are more than a copy of each argument.</summary>
internal sealed class KeySpecimen(int bonus)
{
    [Memoize]
    public static int Common(string a, string b, int i, int j) => i == a.Length || j == b.Length ? 0
        : a[i] == b[j] ? 1 + Common(a, b, i + 1, j + 1)
        : Math.Max(Common(a, b, i + 1, j), Common(a, b, i, j + 1));

    // An out parameter is not passed to the miss path, where the others therefore have other positions.
    [Memoize(GrowStack = true)]
    public int Sum(out long count, int from, int[] items)
    {
        count = items.Length - from;
        return count == 0 ? bonus : items[from] + Sum(out _, from + 1, items);
    }

    [Memoize(RefreshAfter = "1m")]
    public static int Refreshed(string text, int from) => from == text.Length ? 0 : 1 + Refreshed(text, from + 1);

    [Memoize]
    public static int Postage(Order order, Address address) => (order.Count ?? 1) * address.Number;
}
