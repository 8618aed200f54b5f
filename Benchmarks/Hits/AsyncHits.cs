using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace Benchmarks.Hits;

public class AsyncHits
{
    private static readonly HybridCache Hybrid =
        new ServiceCollection().AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>();

    private readonly int[] _numbers = Keys.Dense();
    private readonly string[] _texts = Keys.Texts;

    [Row("Hit, `Task<T>`, `int` key", nameof(Peer), Target = 0.1, AnswersDiffer = true)]
    [Benchmark(Operations = Keys.Count)]
    public async ValueTask<long> AwaitedByNumber()
    {
        long sum = 0;
        foreach (var key in _numbers)
        {
            sum += await Woven(key);
        }

        return sum;
    }

    [Row("Hit, `Task<T>`, `string` key", nameof(Peer), Target = 0.1)]
    [Benchmark(Operations = Keys.Count)]
    public async ValueTask<long> Awaited()
    {
        long sum = 0;
        foreach (var key in _texts)
        {
            sum += await Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`HybridCache`, `string` key")]
    public async ValueTask<long> Peer()
    {
        long sum = 0;
        foreach (var key in _texts)
        {
            sum += await FromHybrid(key);
        }

        return sum;
    }

    [Memoize, MethodImpl(NoInlining)]
    private static Task<long> Woven(int key) => Task.FromResult<long>(key);

    [Memoize, MethodImpl(NoInlining)]
    private static Task<long> Woven(string key) => Task.FromResult<long>(key.Length);

    [MethodImpl(NoInlining)]
    private static ValueTask<long> FromHybrid(string key) =>
        Hybrid.GetOrCreateAsync(key, key, static (key, _) => new ValueTask<long>(key.Length));
}
