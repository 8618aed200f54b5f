using Microsoft.Extensions.Logging;
using ZiggyCreatures.Caching.Fusion.Locking.Distributed;

namespace Memoize.Distributed.Tests.Calls;

public sealed class LockTests : LevelTest
{
    private readonly Locker _locker = new();

    public LockTests()
    {
        var cache = Server.Connect();
        cache.SetupDistributedLocker(_locker);
        Install(cache);
    }

    [Fact]
    public async Task The_lock_is_held_around_the_body_and_released_however_it_ends()
    {
        Assert.Equal(1, Run(1, () => _locker.Held));
        Assert.Throws<IOException>(() => Run(2, () => throw new IOException()));
        await Assert.ThrowsAsync<IOException>(() => RunAsync(() => throw new IOException(), CancellationToken.None));
        Server.Before = (verb, _) => verb == "set" ? throw new IOException() : Task.CompletedTask;
        Run(3, () => 0);

        Assert.Equal((4, 0), (_locker.Granted, _locker.Held));
    }

    [Fact]
    public void A_shared_hit_takes_no_lock()
    {
        Run(1, Ran);
        Elsewhere(() => Run(1, Ran));

        Assert.Equal((1, 1), (Runs, _locker.Granted));
    }

    [Fact]
    public void A_synchronous_body_runs_on_its_callers_thread() =>
        Assert.Equal(Environment.CurrentManagedThreadId, Run(1, () => Environment.CurrentManagedThreadId));

    [Fact]
    public async Task A_lock_that_never_comes_is_waited_for_until_MaxWait_and_given_back_if_it_comes_late()
    {
        var gate = new TaskCompletionSource();
        _locker.Gate = gate.Task;

        Assert.Equal(1, Impatient());

        gate.SetResult();
        await Patience.Until(() => (_locker.Granted, _locker.Held) == (1, 0));
    }

    [Fact]
    public async Task A_lost_connection_ends_the_wait_for_a_lock()
    {
        _locker.Gate = new TaskCompletionSource().Task;
        var waiting = RunAsync(Ran, CancellationToken.None);
        await Patience.Until(() => _locker.Asked == 1);

        Server.Break();
        await Check();

        Assert.Equal(1, await waiting.WaitAsync(Patience.Limit));
    }

    [Fact]
    public async Task A_caller_can_cancel_its_wait_for_a_lock()
    {
        _locker.Gate = new TaskCompletionSource().Task;
        using var source = new CancellationTokenSource();
        var waiting = RunAsync(Ran, source.Token);
        await Patience.Until(() => _locker.Asked == 1);

        await source.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting.WaitAsync(Patience.Limit));
    }

    [Fact]
    public async Task Bodies_that_call_each_other_do_not_wait_for_their_own_process()
    {
        using var bothRunning = new Barrier(2);
        var calls = Enumerable.Range(0, 2).Select(key => Task.Factory.StartNew(
            () => Run(key, () => bothRunning.SignalAndWait(Patience.Limit) ? Run(1 - key, () => 7) : 0),
            TaskCreationOptions.LongRunning));

        var results = await Task.WhenAll(calls).WaitAsync(Patience.Limit);

        Assert.Equal([7, 7], results);
    }

    [Fact]
    public void A_failing_locker_fails_no_call()
    {
        _locker.Gate = Task.FromException(new IOException("No locks today."));

        Assert.Equal((1, 1), (Run(1, Ran), Elsewhere(() => Run(1, Ran))));
        Assert.Single(Warnings.With("No locks today."));
    }

    [Memoize(Distributed = true, MaxWait = "1h")]
    private static int Run(int key, [NotKey] Func<int> body) => body();

    [Memoize(Distributed = true, MaxWait = "1h")]
    private static async Task<int> RunAsync([NotKey] Func<int> body, CancellationToken token)
    {
        await Task.Delay(1, token);
        return body();
    }

    [Memoize(Distributed = true, MaxWait = "50ms")]
    private static int Impatient() => Ran();

    private sealed class Locker : IFusionCacheDistributedLocker
    {
        private int _asked;
        private int _granted;
        private int _released;

        public Task Gate { get; set; } = Task.CompletedTask;

        public int Asked => _asked;

        public int Granted => _granted;

        public int Held => _granted - _released;

        public async ValueTask<object?> AcquireLockAsync(
            string cacheName, string cacheInstanceId, string operationId, string key, string lockName,
            TimeSpan timeout, ILogger? logger, CancellationToken token)
        {
            Interlocked.Increment(ref _asked);
            await Gate;
            return Interlocked.Increment(ref _granted);
        }

        public ValueTask ReleaseLockAsync(
            string cacheName, string cacheInstanceId, string operationId, string key, string lockName,
            object? lockObj, ILogger? logger, CancellationToken token)
        {
            Interlocked.Increment(ref _released);
            return default;
        }

        public object? AcquireLock(
            string cacheName, string cacheInstanceId, string operationId, string key, string lockName,
            TimeSpan timeout, ILogger? logger, CancellationToken token) => throw new NotSupportedException();

        public void ReleaseLock(
            string cacheName, string cacheInstanceId, string operationId, string key, string lockName,
            object? lockObj, ILogger? logger, CancellationToken token) => throw new NotSupportedException();
    }
}
