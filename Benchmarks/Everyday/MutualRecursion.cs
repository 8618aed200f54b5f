namespace Benchmarks.Everyday;

/// <summary>Two players take coins from either end of a row; one maximizes the score, one minimizes it.</summary>
public class MutualRecursion
{
    private static readonly int[] Coins = Inputs.Numbers(500, below: 100);

    [Row("Mutual recursion", nameof(ByHand), Target = 2)]
    public int Woven() => Mine(0, Coins.Length - 1);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => new Manual().Mine(0, Coins.Length - 1);

    [Memoize]
    private static int Mine(int left, int right) =>
        left > right ? 0 : Math.Max(Coins[left] + Theirs(left + 1, right), Coins[right] + Theirs(left, right - 1));

    [Memoize]
    private static int Theirs(int left, int right) =>
        left > right ? 0 : Math.Min(Mine(left + 1, right), Mine(left, right - 1));

    private sealed class Manual
    {
        private readonly Dictionary<(int, int), int> _mine = [];
        private readonly Dictionary<(int, int), int> _theirs = [];

        public int Mine(int left, int right)
        {
            if (_mine.TryGetValue((left, right), out var score))
            {
                return score;
            }

            return _mine[(left, right)] = left > right
                ? 0
                : Math.Max(Coins[left] + Theirs(left + 1, right), Coins[right] + Theirs(left, right - 1));
        }

        private int Theirs(int left, int right)
        {
            if (_theirs.TryGetValue((left, right), out var score))
            {
                return score;
            }

            return _theirs[(left, right)] = left > right ? 0 : Math.Min(Mine(left + 1, right), Mine(left, right - 1));
        }
    }
}
