namespace Benchmarks.Everyday;

/// <summary>The subsets of some numbers that add up to a total.</summary>
public class ArrayPassedDown
{
    private const int Total = 1000;
    private const long Modulus = 1_000_000_007;

    private readonly int[] _numbers = Inputs.Numbers(200, below: 50);

    [Row(
        "An `int[200]` passed down unchanged, which the peer leaves out of its key",
        nameof(ByHand), Target = 1, IsInMean = true)]
    public long Woven() => Subsets(_numbers, 0, Total);

    [Benchmark(Description = "`Dictionary`")]
    public long ByHand() => Subsets(_numbers, 0, Total, []);

    [Memoize]
    private static long Subsets(int[] numbers, int at, int left) =>
        left == 0 ? 1
        : left < 0 || at == numbers.Length ? 0
        : (Subsets(numbers, at + 1, left) + Subsets(numbers, at + 1, left - numbers[at])) % Modulus;

    private static long Subsets(int[] numbers, int at, int left, Dictionary<(int, int), long> cache)
    {
        if (cache.TryGetValue((at, left), out var subsets))
        {
            return subsets;
        }

        return cache[(at, left)] = left == 0 ? 1
            : left < 0 || at == numbers.Length ? 0
            : (Subsets(numbers, at + 1, left, cache) + Subsets(numbers, at + 1, left - numbers[at], cache)) % Modulus;
    }
}
