namespace Benchmarks.Everyday;

internal static class Inputs
{
    /// <summary>Positive random numbers, the same in every process.</summary>
    public static int[] Numbers(int count, int below)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => random.Next(1, below))];
    }
}
