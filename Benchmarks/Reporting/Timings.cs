using System.Reflection;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Benchmarks.Reporting;

/// <summary>Runs benchmark classes, and reports each row's median ratio to its peer in the same round.</summary>
internal static class Timings
{
    private const int FullLengthFactor = 5;

    public static string Measure(bool isFullLength, params (Type Class, Rounds Rounds)[] classes) => MarkdownTable.Of(
        ["Work", "Memoize", "Peer", "Ratio", "Middle half", "Target"],
        classes.SelectMany(each =>
        {
            Console.Error.WriteLine($"Timing {each.Class.Name}");
            var count = each.Rounds.Count * (isFullLength ? FullLengthFactor : 1);
            return Rows((each.Rounds with { Count = count }).Time(each.Class), each.Rounds.Weigh(each.Class));
        }));

    private static IEnumerable<string[]> Rows(ILookup<string, BenchmarkReport> turns, Dictionary<string, long> bytes) =>
        from ours in turns.OrderBy(ours => DescriptorOf(ours).MethodIndex)
        from row in DescriptorOf(ours).WorkloadMethod.GetCustomAttributes<RowAttribute>()
        let peer = turns[row.Peer]
        let ratios = ours.Zip(peer, (mine, theirs) => Time(mine) / Time(theirs)).Order().ToList()
        let ratio = Math.Round(ratios[ratios.Count / 2], 2)
        select new[]
        {
            row.Work,
            Describe(ours, bytes[ours.Key]),
            $"{DescriptorOf(peer).WorkloadMethodDisplayInfo.Trim('\'')}: {Describe(peer, bytes[row.Peer])}",
            $"{ratio:0.00}×",
            $"{ratios[ratios.Count / 4]:0.00} to {ratios[^(1 + (ratios.Count / 4))]:0.00}",
            row.Target == 0 ? "" : $"≤ {row.Target}×{(ratio > row.Target ? ", **missed**" : "")}",
        };

    private static Descriptor DescriptorOf(IEnumerable<BenchmarkReport> turns) =>
        turns.First().BenchmarkCase.Descriptor;

    private static double Time(BenchmarkReport turn) => turn.ResultStatistics!.Median;

    private static string Describe(IEnumerable<BenchmarkReport> turns, long bytes)
    {
        var times = turns.Select(Time).Order().ToList();
        var nanoseconds = times[times.Count / 2];
        return nanoseconds < 100_000
            ? $"{nanoseconds:0.0} ns, {bytes} B"
            : $"{nanoseconds / 1e6:0} ms, {bytes / 1e6:0} MB";
    }
}
