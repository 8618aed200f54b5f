namespace Benchmarks.Growth;

/// <summary>Ten times the depth should take about ten times as long.</summary>
public class DeepRecursion
{
    private static readonly Func<long, long, long> Add = (a, b) => a + b;

    [Row(
        "`GrowStack` with a body that calls a delegate, 1,000,000 levels",
        nameof(Shallow), Target = 15, AnswersDiffer = true)]
    public long Deep() => Checked(1_000_000);

    [Benchmark(Description = "100,000 levels")]
    public long Shallow() => Checked(100_000);

    private static long Checked(int n) => Triangle(n) is var sum && sum == n * (n + 1L) / 2
        ? sum
        : throw new InvalidOperationException($"{sum} is not the sum of the numbers up to {n}.");

    [Memoize(GrowStack = true)]
    private static long Triangle(int n) => n == 0 ? 0 : Add(Triangle(n - 1), n);
}
