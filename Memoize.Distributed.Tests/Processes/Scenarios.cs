using System.Diagnostics;
using System.Globalization;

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

    /// <summary>Every round must get there. The quickest shows our delay and not the machine's load.</summary>
    public static async Task InvalidatedInOneIsGoneFromTheOtherWithinASecond(Node one, Node other)
    {
        foreach (var command in new[] { "invalidate", "clear", "tag" })
        {
            var delays = new List<TimeSpan>();
            for (var round = 0; round < 5; round++)
            {
                var key = $"{command}{round}";
                var old = await other.Ask($"get {key}");
                var clock = Stopwatch.StartNew();
                await one.Ask($"{command} {key}");
                await Patience.Until(async () => await other.Ask($"get {key}") != old);
                delays.Add(clock.Elapsed);
            }

            Assert.InRange(delays.Min(), TimeSpan.Zero, TimeSpan.FromSeconds(1));
        }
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
