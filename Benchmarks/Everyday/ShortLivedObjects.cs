namespace Benchmarks.Everyday;

/// <summary>Order lines that are made, asked for their total a few times, and dropped.</summary>
public class ShortLivedObjects
{
    private readonly int[] _quantities = Inputs.Numbers(300_000, below: 100);

    [Row(
        "300,000 short-lived objects, each reading one property three times",
        nameof(ByHand), Target = 1.5, IsInMean = true)]
    public long Woven() =>
        _quantities.Select(quantity => new Line(quantity, 250)).Sum(line => line.Total + line.Tax + line.Points);

    [Benchmark(Description = "`Lazy<T>`")]
    public long ByHand() =>
        _quantities.Select(quantity => new LazyLine(quantity, 250)).Sum(line => line.Total + line.Tax + line.Points);

    private sealed class Line(int quantity, long price)
    {
        [Memoize]
        public long Total => quantity * price;

        public long Tax => Total / 5;

        public long Points => Total / 100;
    }

    private sealed class LazyLine(int quantity, long price)
    {
        private readonly Lazy<long> _total = new(() => quantity * price);

        public long Total => _total.Value;

        public long Tax => Total / 5;

        public long Points => Total / 100;
    }
}
