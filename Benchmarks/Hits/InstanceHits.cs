using Benchmarks.Reporting;

namespace Benchmarks.Hits;

public class InstanceHits
{
    private readonly int[] _keys = Keys.Dense();
    private readonly Shop _shop = new();

    [Row("Hit, instance method", nameof(MethodPeer), Target = 1.0)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Method() => Calls.Sum(_keys, key => _shop.Price(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "a `ConcurrentDictionary` field")]
    public long MethodPeer() => Calls.Sum(_keys, key => _shop.ManualPrice(key));

    [Row("Hit, parameterless property", nameof(PropertyPeer), Target = 2)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Property() => Calls.Sum(_keys, _ => _shop.Total);

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`Lazy<T>`")]
    public long PropertyPeer() => Calls.Sum(_keys, _ => _shop.ManualTotal);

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
