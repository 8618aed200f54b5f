namespace Benchmarks.Recursion;

/// <summary>Ten times the subproblems should take ten times the time and memory.</summary>
public class Scaling
{
    private readonly string _a = Subsequence.Letters(1000, seed: 1);
    private readonly string _short = Subsequence.Letters(300, seed: 2);
    private readonly string _long = Subsequence.Letters(3000, seed: 2);

    [Row("Subsequence at ten times the size, 1,000 × 3,000", nameof(Small), AnswersDiffer = true)]
    [Benchmark]
    public int Large() => new Solver(_a, _long).Plain(0, 0);

    /// <summary>Repeated, so that its turn is as long as the other's and meets as much noise.</summary>
    [Benchmark(Description = "1,000 × 300", Operations = 10)]
    public int Small() => Enumerable.Range(0, 10).Sum(_ => new Solver(_a, _short).Plain(0, 0));
}
