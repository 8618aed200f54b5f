using Memoize.Loading;
using Tests.Keys;

namespace Tests.Concurrency;

[Collection(nameof(Alone))]
public sealed class AllocationTests
{
    private readonly Methods _methods = new();

    [Fact]
    public void An_async_hit_allocates_nothing()
    {
        using var source = new CancellationTokenSource();
        var completed = true;

        var bytes = Garbage.AllocatedBy(() => completed &= _methods.Plain(1).IsCompleted
            & _methods.WithResult(1000, source.Token).IsCompleted
            & IsCompleted(_methods.Value(1))
            & IsCompleted(_methods.ValueWithResult(1000)));

        Assert.Equal(0, bytes);
        Assert.True(completed);
    }

    [Fact]
    public void A_self_contained_miss_allocates_nothing()
    {
        var key = 0;
        while (key < 100)
        {
            _methods.SelfContained(key++);
        }

        Assert.Equal(0, Garbage.AllocatedBy(() => _methods.SelfContained(key++)));
        Assert.Equal(key, Memo.For(_methods.SelfContained).Stats.Misses);
    }

    [Fact]
    public async Task An_uncontended_miss_makes_nothing_to_wait_on()
    {
        Subject subject = null!;
        AsyncSubject asyncSubject = null!;
        subject = new(_ => Describe(subject.Get));
        asyncSubject = new(_ => Task.FromResult(Describe(asyncSubject.Get)));

        Assert.Equal("unshared", subject.Get(1));
        Assert.Equal("unshared", await asyncSubject.Get(1));

        static string Describe(Delegate method) => Memo.For(method).FindCache(create: false)! is var cache
            && cache.CountLoads().Loads == 0 ? "not claimed" : cache.Parts?[0] is SharedLoad ? "shared" : "unshared";
    }

    private static bool IsCompleted(ValueTask task) => task.IsCompleted;

    private static bool IsCompleted(ValueTask<long> task) => task.IsCompleted;

    private sealed class Methods
    {
        [Memoize]
        public async Task Plain(int key) => await Task.FromResult(key);

        [Memoize]
        public async Task<long> WithResult(int key, CancellationToken token) =>
            await Task.FromResult(key).WaitAsync(token);

        [Memoize]
        public async ValueTask Value(int key) => await Task.FromResult(key);

        [Memoize]
        public async ValueTask<long> ValueWithResult(int key) => await Task.FromResult(key);

        [Memoize(MaxSize = 8)]
        public long SelfContained(int key) => key * 2L;
    }
}
