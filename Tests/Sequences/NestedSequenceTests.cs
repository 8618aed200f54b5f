using Tests.Concurrency;
using static Tests.Concurrency.Threads;

namespace Tests.Sequences;

/// <summary>Iterators that enumerate each other, deeper than a small stack allows.</summary>
[Collection(nameof(Alone))]
public sealed class NestedSequenceTests
{
    private const int Levels = 3000;
    private const int SmallStack = 400 * 1024;

    private readonly Nests _nests = new();

    [Fact]
    public async Task Too_many_levels_throw_and_leave_the_cache_usable()
    {
        await Assert.ThrowsAsync<InsufficientExecutionStackException>(
            () => Start(() => _nests.Plain(Levels).Single(), SmallStack));

        Assert.Equal(10, _nests.Plain(10).Single());
    }

    [Fact]
    public async Task GrowStack_lets_them_finish() =>
        Assert.Equal(Levels, await Start(() => _nests.Growing(Levels).Single(), SmallStack));

    [Fact]
    public async Task GrowStack_lets_async_ones_finish()
    {
        var result = await Start(() => _nests.GrowingAsync(Levels).SingleAsync().AsTask(), SmallStack);

        Assert.Equal(Levels, await result.InTime());
    }

    private sealed class Nests
    {
        [Memoize]
        public IEnumerable<int> Plain(int n)
        {
            yield return n == 0 ? 0 : Plain(n - 1).Single() + 1;
        }

        [Memoize(GrowStack = true)]
        public IEnumerable<int> Growing(int n)
        {
            yield return n == 0 ? 0 : Growing(n - 1).Single() + 1;
        }

        [Memoize(GrowStack = true)]
        public async IAsyncEnumerable<int> GrowingAsync(int n)
        {
            yield return n == 0 ? 0 : await GrowingAsync(n - 1).SingleAsync() + 1;
        }
    }
}
