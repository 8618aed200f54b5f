using System.Diagnostics;
using System.Globalization;
using Xunit.Abstractions;

namespace Memoize.Distributed.Tests.Processes;

/// <summary>What holds between two processes on any shared level.</summary>
internal static class Scenarios
{
    public static async Task ComputedInOneIsAHitInTheOther(Node one, Node other, string key)
    {
        var computed = await one.Ask($"get {key}");

        Assert.StartsWith(one.Signature, computed, StringComparison.Ordinal);
        Assert.Equal(computed, await other.Ask($"get {key}"));
    }

    /// <summary>The delays depend on the machine's load, so they are only written to the test's output.</summary>
    public static async Task InvalidatedInOneIsGoneFromTheOther(Node one, Node other, ITestOutputHelper output)
    {
        var delays = new List<long>();
        foreach (var command in new[] { "invalidate", "clear", "tag" })
        {
            for (var number = 0; number < 5; number++)
            {
                var key = $"{command}{number}";
                var old = await other.Ask($"get {key}");
                var clock = Stopwatch.StartNew();
                await one.Ask($"{command} {key}");
                await Patience.Until(async () => await other.Ask($"get {key}") != old);
                delays.Add(clock.ElapsedMilliseconds);
            }
        }

        delays.Sort();
        output.WriteLine($"Gone after {delays[delays.Count / 2]} ms in the median, and {delays[^1]} ms at most.");
    }

    public static async Task<int> Count(this Node node, string counter) =>
        int.Parse(await node.Ask(counter), CultureInfo.InvariantCulture);

    /// <summary>Waits until the node's load has made this many more calls.</summary>
    public static async Task Advance(this Node node, int calls)
    {
        var target = await node.Count("calls") + calls;
        await Patience.Until(async () => await node.Count("calls") >= target);
    }
}
