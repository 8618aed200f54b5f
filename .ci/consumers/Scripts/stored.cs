#:package Memoize.Fody@$(MemoizeVersion)
#:package Memoize.Sqlite@$(MemoizeVersion)
using Memoize;

// The warnings are about publishing. This file is only run, though with PublishAot set, as every such file is.
#pragma warning disable IL2026, IL3050
using var sharing = SqliteMemo.Use("results.db");
var sum = Orders.Price(new Order("tea", [1, 2])).Parts["tea"].Sum() + (await Orders.SplitAsync(4)).Half;
Console.WriteLine($"{sum} in {Orders.Runs} runs");

internal sealed record Order(string Name, int[] Counts);

internal sealed record Bill(Dictionary<string, List<int>> Parts);

internal static class Orders
{
    public static int Runs;

    [Memoize(Distributed = true, Key = nameof(KeyOf))]
    public static Bill Price(Order order)
    {
        Runs++;
        return new(new() { [order.Name] = [.. order.Counts] });
    }

    [Memoize(Distributed = true)]
    public static async Task<(int Half, int Left)> SplitAsync(int n)
    {
        Runs++;
        await Task.Yield();
        return (n / 2, n % 2);
    }

    private static (string, int[]) KeyOf(Order order) => (order.Name, order.Counts);
}
