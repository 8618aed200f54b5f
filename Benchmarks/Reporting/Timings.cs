using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

namespace Benchmarks.Reporting;

/// <summary>Runs benchmark classes, each method in a process of its own, and reports their rows by median.</summary>
internal static class Timings
{
    public static string Measure(Type[] classes, bool isFullLength)
    {
        var job = isFullLength
            ? Job.Default
            : Job.Default.WithWarmupCount(6).WithIterationCount(11)
                .WithIterationTime(TimeInterval.FromMilliseconds(120));
        job = job.WithMsBuildArguments("/p:RunAnalyzers=false");
        var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
            .WithBuildTimeout(TimeSpan.FromMinutes(5));
        var reports = BenchmarkRunner.Run(classes, config).SelectMany(summary => summary.Reports).ToList();
        if (reports.Count == 0 || reports.Exists(report => !report.Success))
        {
            throw new InvalidOperationException("A benchmark did not run. The output above says why.");
        }

        var rows =
            from ours in reports
            from row in MethodOf(ours).GetCustomAttributes<RowAttribute>()
            let peer = reports.Single(other => MethodOf(other) == MethodOf(ours).DeclaringType!.GetMethod(row.Peer))
            let ratio = ours.ResultStatistics!.Median / peer.ResultStatistics!.Median
            select new[]
            {
                row.Work,
                Describe(ours),
                $"{peer.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\'')}: {Describe(peer)}",
                $"{ratio:0.00}×",
                row.Target == 0 ? "" : $"≤ {row.Target}×{(Math.Round(ratio, 2) > row.Target ? ", **missed**" : "")}",
            };
        return MarkdownTable.Of(["Work", "Memoize", "Peer", "Ratio", "Target"], rows);
    }

    private static MethodInfo MethodOf(BenchmarkReport report) => report.BenchmarkCase.Descriptor.WorkloadMethod;

    private static string Describe(BenchmarkReport report)
    {
        var nanoseconds = report.ResultStatistics!.Median;
        var bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0;
        return nanoseconds < 100_000
            ? $"{nanoseconds:0.0} ns, {bytes} B"
            : $"{nanoseconds / 1e6:0.0} ms, {bytes / 1e6:0} MB";
    }
}
