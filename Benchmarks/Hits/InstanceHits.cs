namespace Benchmarks.Hits;

public class InstanceHits
{
    private readonly int[] _keys = Keys.Dense();
    private readonly Shop _shop = new();

    [Row("Hit, instance method", nameof(MethodPeer), Target = 1.0)]
    [Benchmark(Operations = Keys.Count)]
    public long Method()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += _shop.Price(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "a `ConcurrentDictionary` field")]
    public long MethodPeer()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += _shop.ManualPrice(key);
        }

        return sum;
    }

    [Row("Hit, parameterless property", nameof(PropertyPeer), Target = 2)]
    [Benchmark(Operations = Keys.Count)]
    public long Property()
    {
        long sum = 0;
        foreach (var _ in _keys)
        {
            sum += _shop.Total;
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`Lazy<T>`")]
    public long PropertyPeer()
    {
        long sum = 0;
        foreach (var _ in _keys)
        {
            sum += _shop.ManualTotal;
        }

        return sum;
    }

    private sealed class Shop
    {
        private readonly ConcurrentDictionary<int, long> _prices = new();
        private readonly Lazy<long> _total = new(() => 42);

        [Memoize]
        public long Total
        {
            [MethodImpl(NoInlining)]
            get => 42;
        }

        public long ManualTotal
        {
            [MethodImpl(NoInlining)]
            get => _total.Value;
        }

        [Memoize, MethodImpl(NoInlining)]
        public long Price(int item) => item;

        [MethodImpl(NoInlining)]
        public long ManualPrice(int item) => _prices.GetOrAdd(item, static item => item);
    }
}
