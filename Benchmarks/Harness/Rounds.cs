using System.Diagnostics;
using System.Reflection;
using System.Runtime;

namespace Benchmarks.Harness;

/// <summary>
/// Has the benchmarks of some rows take turns, briefly and many times over. A shared machine's speed changes by the
/// second, so only timings that lie close together can be compared.
/// </summary>
internal sealed class Rounds
{
    private const int FewestRounds = 5;
    private const double FewestSeconds = 0.7;
    private const double MostSeconds = 10;

    // The runtime waits 100 ms before it promotes hot methods, and promotes them twice.
    private const double QuietSeconds = 0.3;
    private const double MostWarmUpSeconds = 4;

    private readonly Meter _meter;
    private readonly Row[] _rows;
    private readonly Dictionary<MethodInfo, Benchmark> _benchmarks;

    public Rounds(Suite suite, Row[] rows)
    {
        var instance = Activator.CreateInstance(suite.Class)!;
        (_meter, _rows) = (suite.Meter, rows);
        _benchmarks = rows.SelectMany(row => new[] { row.Ours, row.Peer }).OfType<MethodInfo>().Distinct()
            .ToDictionary(method => method, method => new Benchmark(instance, method, suite.Meter));
    }

    /// <summary>Returns each row's medians. <paramref name="length"/> multiplies the rounds.</summary>
    public IEnumerable<Sample> Measure(int length)
    {
        if (_meter == Meter.OwnBytes)
        {
            return Round();
        }

        if (_meter != Meter.OwnTime)
        {
            WarmUp();
        }

        var rounds = new List<Sample[]>();
        var clock = Stopwatch.StartNew();
        double Seconds() => clock.Elapsed.TotalSeconds / length;
        while (Seconds() < (rounds.Count < FewestRounds * length ? MostSeconds : FewestSeconds))
        {
            rounds.Add(Round());
        }

        return _rows.Select((_, at) => Sample.Median([.. rounds.Select(round => round[at])]));
    }

    /// <summary>Runs rounds until the JIT has had nothing to compile for a while.</summary>
    private void WarmUp()
    {
        var (clock, quiet) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        Round();
        do
        {
            var compiled = JitInfo.GetCompiledMethodCount();
            Round();
            if (JitInfo.GetCompiledMethodCount() != compiled)
            {
                quiet.Restart();
            }
        }
        while (quiet.Elapsed.TotalSeconds < QuietSeconds && clock.Elapsed.TotalSeconds < MostWarmUpSeconds);
    }

    private Sample[] Round()
    {
        var costs = _benchmarks.ToDictionary(each => each.Key, each => each.Value.TakeTurn());
        return Array.ConvertAll(_rows, row =>
        {
            if (row.Peer is null)
            {
                return new Sample(costs[row.Ours], Peer: default, Ratio: 0);
            }

            var (ours, theirs) = (_benchmarks[row.Ours].Answer, _benchmarks[row.Peer].Answer);
            return row.Spec.AnswersDiffer || Equals(ours, theirs)
                ? new Sample(costs[row.Ours], costs[row.Peer], costs[row.Ours].Compared / costs[row.Peer].Compared)
                : throw new InvalidOperationException($"{row.Spec.Work}: we answer {ours}, and the peer {theirs}.");
        });
    }
}
