using System.Collections.Immutable;

namespace Benchmarks.Growth;

/// <summary>A search that carries the path so far as an immutable stack.</summary>
public class StackPath
{
    [Row(
        "An `ImmutableStack` that grows by one item per level, 2,000 levels",
        nameof(Few), Target = Levels.NearLinear)]
    public double Many() => Levels.Retained(Walk, Levels.Many, levels => Walk([], levels));

    [Benchmark(Description = "200 levels")]
    public double Few() => Levels.Retained(Walk, Levels.Few, levels => Walk([], levels));

    [Memoize]
    private static int Walk(ImmutableStack<int> path, int left) => left == 0 ? 0 : 1 + Walk(path.Push(left), left - 1);
}
