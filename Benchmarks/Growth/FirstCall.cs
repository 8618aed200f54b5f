using System.Globalization;

namespace Benchmarks.Growth;

/// <summary>What a process pays once. Every turn is a new process.</summary>
public class FirstCall
{
    [Row("A process's first memoized call", nameof(ByHand), Target = 4)]
    public double Woven() => InNewProcess(FirstCallProcess.WovenSide);

    [Benchmark(Description = "the first use of a `Dictionary<(int, int), long>`")]
    public double ByHand() => InNewProcess(FirstCallProcess.PeerSide);

    private static double InNewProcess(string side) =>
        double.Parse(ChildProcess.Run(FirstCallProcess.Switch, side).Single(), CultureInfo.InvariantCulture);
}
