namespace Benchmarks.Everyday;

/// <summary>One request after another, each for a new key, to a service that answers asynchronously.</summary>
public class AsyncMisses
{
    private const int Requests = 20_000;

    [Row("Async misses", nameof(ByHand), Target = 1.25, IsInMean = true)]
    public async ValueTask<long> Woven()
    {
        long sum = 0;
        for (var id = 0; id < Requests; id++)
        {
            sum += await PriceAsync(id);
        }

        return sum;
    }

    [Benchmark(Description = "`ConcurrentDictionary` of `Lazy<Task<T>>`")]
    public async ValueTask<long> ByHand()
    {
        var cache = new ConcurrentDictionary<int, Lazy<Task<long>>>();
        long sum = 0;
        for (var id = 0; id < Requests; id++)
        {
            sum += await cache.GetOrAdd(id, static id => new Lazy<Task<long>>(() => FetchPriceAsync(id))).Value;
        }

        return sum;
    }

    [Memoize]
    private static async Task<long> PriceAsync(int id)
    {
        await Task.Yield();
        return id * 3L;
    }

    private static async Task<long> FetchPriceAsync(int id)
    {
        await Task.Yield();
        return id * 3L;
    }
}
