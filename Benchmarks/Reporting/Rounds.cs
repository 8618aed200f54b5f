using System.Collections.Immutable;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Order;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Benchmarks.Reporting;

/// <summary>
/// Has the benchmarks of a class take turns, briefly and many times over. A shared machine's speed changes by the
/// second, so only timings that lie close together can be compared.
/// </summary>
/// <param name="Count">The rounds that are reported.</param>
/// <param name="Job">One turn.</param>
internal sealed record Rounds(int Count, Job Job)
{
    private static readonly Job Turn = Job.Default
        .WithToolchain(new InProcessEmitToolchain(logOutput: false))
        .WithEvaluateOverhead(false).WithUnrollFactor(1).WithWarmupCount(0);

    /// <summary>For benchmarks of microseconds.</summary>
    public static Rounds OfShortCalls { get; } = new(
        61, Turn.WithIterationTime(TimeInterval.FromMilliseconds(5)).WithIterationCount(3).WithGcForce(false));

    /// <summary>For benchmarks of tenths of a second, each after a collection.</summary>
    public static Rounds OfLongCalls { get; } = new(
        15, Turn.WithStrategy(RunStrategy.Monitoring).WithInvocationCount(1).WithIterationCount(1));

    /// <summary>Returns each benchmark's turns by its name, after some rounds that let the JIT finish.</summary>
    public ILookup<string, BenchmarkReport> Time(Type benchmarks)
    {
        for (var tier = 0; tier < 3; tier++)
        {
            // The runtime promotes methods only after a while without compiling, and every turn compiles some.
            Run(benchmarks, rounds: 1, ManualConfig.CreateEmpty());
            Thread.Sleep(500);
        }

        return Run(benchmarks, Count, ManualConfig.CreateEmpty())
            .OrderBy(turn => RoundOf(turn.BenchmarkCase)).ToLookup(NameOf);
    }

    /// <summary>Returns the bytes that each benchmark allocates, by its name.</summary>
    public Dictionary<string, long> Weigh(Type benchmarks) =>
        Run(benchmarks, rounds: 1, ManualConfig.CreateEmpty().AddDiagnoser(MemoryDiagnoser.Default)).ToDictionary(
            NameOf, turn => turn.GcStats.GetBytesAllocatedPerOperation(turn.BenchmarkCase)!.Value);

    private static string NameOf(BenchmarkReport turn) => turn.BenchmarkCase.Descriptor.WorkloadMethod.Name;

    private static int RoundOf(BenchmarkCase turn) => int.Parse(turn.Job.Id, CultureInfo.InvariantCulture);

    private ImmutableArray<BenchmarkReport> Run(Type benchmarks, int rounds, ManualConfig config)
    {
        config = config.AddJob([.. Enumerable.Range(0, rounds).Select(round => Job.WithId($"{round}"))])
            .AddLogger(NullLogger.Instance)
            .WithOrderer(new ByRound())
            .WithOptions(ConfigOptions.DisableLogFile);
        var summary = BenchmarkRunner.Run(benchmarks, config);
        if (summary.Reports.IsEmpty || summary.Reports.Any(report => !report.Success))
        {
            var errors = summary.ValidationErrors.Select(error => error.Message)
                .Concat(summary.Reports.SelectMany(report => report.ExecuteResults).SelectMany(run => run.Errors));
            throw new InvalidOperationException(
                $"{benchmarks.Name} did not run. {string.Join(' ', errors.Distinct())}");
        }

        return summary.Reports;
    }

    private sealed class ByRound : DefaultOrderer
    {
        public override IEnumerable<BenchmarkCase> GetExecutionOrder(
            ImmutableArray<BenchmarkCase> benchmarkCases, IEnumerable<BenchmarkLogicalGroupRule>? order = null) =>
            benchmarkCases.OrderBy(RoundOf).ThenBy(each => each.Descriptor.MethodIndex);
    }
}
