using Memoize.CompilerServices;
using Memoize.Discovery;

namespace Tests.Lifetimes;

/// <summary><c>Lifetime = Call</c> on bodies that call out, so that the call follows the async flow.</summary>
public class OpenCallTests
{
    private int _runs;

    [Fact]
    public void The_fixtures_do_take_that_path() =>
        Assert.False(
            MethodFinder.Find(new Func<int, Func<int, long>, long>(Fib).Method)!
                .Member.Has(MethodTraits.SelfContained));

    [Fact]
    public void A_recursion_through_a_delegate_is_one_call()
    {
        Assert.Equal((6765, 21), (Step(20), _runs));
        Assert.Equal((6765, 42), (Step(20), _runs));

        long Step(int n) => Fib(n, Step);
    }

    [Fact]
    public void So_is_one_that_moves_to_a_new_thread_at_every_step()
    {
        Assert.Equal((55, 11), (Step(10), _runs));
        Assert.Equal((55, 22), (Step(10), _runs));

        long Step(int n) => Fib(n, next => OnNewThread(() => Step(next)).Result);
    }

    [Fact]
    public void Branches_that_run_in_parallel_share_each_step()
    {
        Assert.Equal((3L * 3 * 3 * 3, 5), (FanOut(4), _runs));
        Assert.Equal((3L * 3 * 3 * 3, 10), (FanOut(4), _runs));
    }

    [Fact]
    public void Work_started_without_the_flow_is_a_call_of_its_own()
    {
        Assert.Equal((5, 15), (Step(5), _runs));

        long Step(int n) => Fib(n, next =>
        {
            using var suppressed = ExecutionContext.SuppressFlow();
            return OnNewThread(() => Step(next)).Result;
        });
    }

    [Fact]
    public void Other_work_that_runs_on_the_calls_thread_is_not_inside_it()
    {
        var unrelated = new Flow();

        Assert.Equal((5, 15), (Step(5), _runs));

        long Step(int n) => Fib(n, next => unrelated.Run(() => Step(next)));
    }

    [Fact]
    public void The_call_stays_open_through_methods_of_other_lifetimes()
    {
        using var scope = Memo.BeginScope();

        Assert.Equal((6765, 21), (Step(20), _runs));

        long Step(int n) => Fib(n, next => Relay(new object(), () => Step(next)));
    }

    [Fact]
    public void A_self_contained_method_starts_clean_each_time_that_it_is_called_from_one()
    {
        var puzzles = new Puzzles();

        Assert.Equal(55 + 55, Fib(2, _ => puzzles.Fib(10)));
        Assert.Equal(11 + 11, puzzles.Runs);
    }

    [Fact]
    public async Task Cancellation_ends_an_async_call()
    {
        using var source = new CancellationTokenSource();
        var cancelled = CountDownAsync(3, pausesAt: 3, source.Token);

        await source.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.Equal((2, 4 + 3), (await CountDownAsync(2, pausesAt: 3, default), _runs));
    }

    [Fact]
    public async Task Async_calls_started_one_after_the_other_on_one_thread_share_nothing()
    {
        var gate = new TaskCompletionSource();
        ValueTask<object> first = AfterAsync(gate.Task), second = AfterAsync(gate.Task);

        gate.SetResult();

        Assert.NotSame(await first, await second);
    }

    private static Task<long> OnNewThread(Func<long> work) =>
        Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    [Memoize(Lifetime = MemoLifetime.Scope)]
    private static long Relay(object key, [NotKey] Func<long> work) => work();

    [Memoize(Lifetime = MemoLifetime.Call)]
    private static async ValueTask<object> AfterAsync([NotKey] Task gate)
    {
        await gate;
        return new();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private long Fib(int n, [NotKey] Func<int, long> step)
    {
        Interlocked.Increment(ref _runs);
        return n < 2 ? n : step(n - 1) + step(n - 2);
    }

    [Memoize(Lifetime = MemoLifetime.Call, MaxWait = "1h")]
    private long FanOut(int n)
    {
        Interlocked.Increment(ref _runs);
        return n == 0
            ? 1
            : Task.WhenAll(Enumerable.Range(0, 3).Select(_ => OnNewThread(() => FanOut(n - 1)))).Result.Sum();
    }

    [Memoize(Lifetime = MemoLifetime.Call)]
    private async Task<int> CountDownAsync(int n, int pausesAt, CancellationToken token)
    {
        _runs++;
        var depth = n == 0 ? 0 : await CountDownAsync(n - 1, pausesAt, token) + 1;
        await Task.Delay(n == pausesAt ? Timeout.Infinite : 0, token);
        return depth;
    }
}
