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
    private const double BusyJitShare = 0.2;
    private const int CalmWatches = 2;

    private static readonly Length Opening = new(Rounds: 3, Seconds: 0.4, MostSeconds: 4);

    // Longer than the 100 ms for which the runtime pauses between the steps of promoting a method.
    private static readonly Length Watch = new(Rounds: 1, Seconds: 0.3, MostSeconds: 4);
    private static readonly Length Reported = new(Rounds: 5, Seconds: 0.7, MostSeconds: 10);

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

    /// <summary>Returns each row's medians. <paramref name="factor"/> multiplies the rounds.</summary>
    public IEnumerable<Sample> Measure(int factor)
    {
        if (_meter == Meter.OwnBytes)
        {
            return Round();
        }

        if (_meter != Meter.OwnTime)
        {
            WarmUp(factor);
        }

        var rounds = Run(Reported, factor);
        return _rows.Select((_, at) => Sample.Median([.. rounds.Select(round => round[at])]));
    }

    /// <summary>
    /// Runs rounds until the JIT has promoted the hot methods. It never falls quite silent, because methods that are
    /// called once a round keep coming due.
    /// </summary>
    private void WarmUp(int factor)
    {
        var clock = Stopwatch.StartNew();
        Run(Opening, factor);
        for (var calm = 0; calm < CalmWatches && clock.Elapsed.TotalSeconds < Opening.MostSeconds;)
        {
            var (start, compiling) = (clock.Elapsed, JitInfo.GetCompilationTime());
            Run(Watch);
            var share = (JitInfo.GetCompilationTime() - compiling) / (clock.Elapsed - start);
            calm = share > BusyJitShare ? 0 : calm + 1;
        }
    }

    private List<Sample[]> Run(Length length, int factor = 1)
    {
        var rounds = new List<Sample[]>();
        var clock = Stopwatch.StartNew();
        do
        {
            rounds.Add(Round());
        }
        while (!length.IsReached(rounds.Count / factor, clock.Elapsed.TotalSeconds / factor));

        return rounds;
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

    /// <summary>At least so many rounds and seconds, unless the rounds are so slow that time runs out.</summary>
    private sealed record Length(int Rounds, double Seconds, double MostSeconds)
    {
        public bool IsReached(int rounds, double seconds) => seconds >= (rounds >= Rounds ? Seconds : MostSeconds);
    }
}
