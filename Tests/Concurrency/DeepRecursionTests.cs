using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

[Collection(nameof(Alone))]
public sealed class DeepRecursionTests
{
    private const int Million = 1_000_000;
    private const int Deep = 20_000;
    private const int OneMegabyte = 1 << 20;

    private readonly Depths _depths = new();

    [Fact]
    public async Task Five_million_levels_throw_and_leave_the_cache_usable()
    {
        var thrown = await Assert.ThrowsAsync<InsufficientExecutionStackException>(
            () => Start(() => _depths.Plain(5 * Million)));

        Assert.Contains(nameof(Depths.Plain), thrown.Message);
        Assert.Contains("GrowStack", thrown.Message);
        WaitUntilIdle(_depths.Plain);
        Assert.Equal(500, _depths.Plain(500));
    }

    [Fact]
    public async Task Five_million_async_levels_throw_and_leave_the_cache_usable()
    {
        var task = await Start(() => _depths.Async(5 * Million), OneMegabyte);

        await Assert.ThrowsAsync<InsufficientExecutionStackException>(task.InTime);
        WaitUntilIdle(_depths.Async);
        Assert.Equal(100, await _depths.Async(100));
    }

    [Fact]
    public async Task A_shallow_recursion_works_on_a_tiny_stack() =>
        Assert.Equal(5, await Start(() => _depths.Plain(5), stackBytes: 128 * 1024));

    [Fact]
    public async Task GrowStack_computes_a_million_levels()
    {
        Assert.Equal(Million * (Million + 1L) / 2, await Start(() => _depths.Sum(Million)));
        Assert.Equal(new MemoStats(Hits: 0, Misses: Million + 1, 0, Count: Million + 1), Memo.For(_depths.Sum).Stats);
    }

    [Fact]
    public async Task GrowStack_keeps_a_call_s_own_table_across_stacks()
    {
        Assert.Equal(1, await Start(() => _depths.TwiceAtEachLevel(Deep), OneMegabyte));
        Assert.Equal(Deep + 1, _depths.Runs);
    }

    [Fact]
    public async Task GrowStack_works_for_a_capturing_local_function()
    {
        Assert.Equal(3L * Deep, await Start(() => Total(step: 3), OneMegabyte));

        static long Total(long step)
        {
            return Sum(Deep);

            [Memoize(GrowStack = true)]
            long Sum(int n) => n == 0 ? 0 : Sum(n - 1) + step;
        }
    }

    [Fact]
    public async Task GrowStack_works_for_async_methods() =>
        Assert.Equal(Deep, await await Start(() => _depths.GrowingAsync(Deep), OneMegabyte));

    [Fact]
    public async Task An_exception_and_the_async_flow_cross_fresh_stacks()
    {
        var ambient = new AsyncLocal<string> { Value = "flowed" };
        _depths.AtBottom = () => throw new FormatException(ambient.Value);

        var thrown = await Assert.ThrowsAsync<FormatException>(() => Start(() => _depths.Growing(Deep), OneMegabyte));

        Assert.Equal("flowed", thrown.Message);
        WaitUntilIdle(_depths.Growing);
    }

    [Fact]
    public async Task A_tag_crosses_fresh_stacks_where_the_caller_has_suppressed_the_flow()
    {
        _depths.AtBottom = () =>
        {
            Memo.DependOnTag("bottom");
            return 0;
        };
        await Start(
            () =>
            {
                using var suppressed = ExecutionContext.SuppressFlow();
                return _depths.Growing(Deep);
            },
            OneMegabyte);
        Assert.Equal(Deep + 1, Memo.For(_depths.Growing).Stats.Count);

        Memo.InvalidateTag("bottom");

        Assert.Equal(0, Memo.For(_depths.Growing).Stats.Count);
    }

    [Fact]
    public async Task An_interrupt_that_the_recursion_never_meets_reaches_the_caller_s_next_wait()
    {
        var recursion = Start(
            () =>
            {
                Thread.CurrentThread.Interrupt();
                _depths.Growing(Deep);
                return Record.Exception(() => Thread.Sleep(0));
            },
            OneMegabyte);

        Assert.IsType<ThreadInterruptedException>(await recursion);
    }

    [Fact]
    public async Task A_deep_async_recursion_has_room_for_other_calls_while_it_unwinds()
    {
        var bottom = new TaskCompletionSource();
        var result = _depths.Yielding(Deep, _ => bottom.Task, () => new Depths().Plain(20), default);
        WaitForCallers(_depths.Yielding, Deep + 1);

        await Start(bottom.TrySetResult, OneMegabyte);

        Assert.Equal(Deep, await result.InTime());
    }

    [Fact]
    public async Task A_deep_async_recursion_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var bottom = new Gate();
        var result = _depths.Yielding(Deep, token => bottom.PassAsync(0, token), () => { }, source.Token);
        await bottom.Reached;

        Assert.Null(await Start(() => Record.Exception(source.Cancel), OneMegabyte));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(result.InTime);
        WaitUntilIdle(_depths.Yielding);
    }

    [Fact]
    public async Task A_deep_async_recursion_that_waits_at_every_level_finishes()
    {
        var fibonacci = new AsyncFibonacci(async _ => await Task.Yield());

        await Task.Run(() => fibonacci.Of(Deep)).InTime();

        Assert.Equal(Deep + 1, fibonacci.Runs);
    }

    private sealed class Depths
    {
        public Func<int> AtBottom { get; set; } = () => 0;

        public int Runs { get; private set; }

        [Memoize(GrowStack = true)]
        public long Sum(int n) => n == 0 ? 0 : Sum(n - 1) + n;

        [Memoize(GrowStack = true, Lifetime = MemoLifetime.Call)]
        public int TwiceAtEachLevel(int n) =>
            ++Runs > Million || n == 0 ? 1 : TwiceAtEachLevel(n - 1) * TwiceAtEachLevel(n - 1);

        [Memoize]
        public int Plain(int n) => n == 0 ? 0 : Plain(n - 1) + 1;

        [Memoize]
        public async Task<int> Async(int n) => n == 0 ? 0 : await Async(n - 1) + 1;

        [Memoize(GrowStack = true)]
        public int Growing(int n) => n == 0 ? AtBottom() : Growing(n - 1) + 1;

        [Memoize(GrowStack = true)]
        public async Task<int> GrowingAsync(int n) => n == 0 ? 0 : await GrowingAsync(n - 1) + 1;

        [Memoize]
        public async Task<int> Yielding(
            int n, [NotKey] Func<CancellationToken, Task> bottom, [NotKey] Action onTheWayUp, CancellationToken token)
        {
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            await (n == 0 ? bottom(token) : Yielding(n - 1, bottom, onTheWayUp, token));
            onTheWayUp();
            return n;
        }
    }
}
