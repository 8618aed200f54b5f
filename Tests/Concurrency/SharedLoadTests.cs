using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class SharedLoadTests
{
    private readonly Gate _gate = new();

    [Fact]
    public async Task Sixty_four_threads_share_one_run_and_one_result()
    {
        var subject = new Subject(run => _gate.Pass($"run {run.Number}"));
        var callers = StartMany(64, _ => subject.Get(1));
        WaitForCallers(subject.Get, 64);
        _gate.Open();

        Assert.All(await Task.WhenAll(callers), result => Assert.Same(subject.Get(1), result));
        Assert.Equal(1, subject.Runs);
    }

    [Fact]
    public async Task A_waiter_counts_as_a_hit()
    {
        var subject = new Subject(_ => _gate.Pass("value"));
        var callers = StartMany(2, _ => subject.Get(1));
        WaitForCallers(subject.Get, 2);
        _gate.Open();
        await Task.WhenAll(callers);

        Assert.Equal(new MemoStats(Hits: 1, Misses: 1, Evictions: 0, Count: 1), Memo.For(subject.Get).Stats);
    }

    [Fact]
    public async Task Eight_threads_on_overlapping_recursions_run_each_key_once()
    {
        var fibonacci = new Fibonacci();
        using var start = new Barrier(8);

        var results = await Task.WhenAll(StartMany(8, index =>
        {
            start.SignalAndWait();
            return fibonacci.Of(83 + index);
        }));

        Assert.Equal(99194853094755497, results[0]);
        Assert.Equal(2880067194370816120, results[7]);
        Assert.Equal(91, fibonacci.Runs);
    }

    [Fact]
    public async Task An_exception_reaches_the_waiters_and_the_next_call_tries_again()
    {
        var error = new TimeoutException();
        var subject = new Subject(run => run.Number == 1 ? throw _gate.Pass(error) : "second");
        var callers = StartMany(3, _ => Record.Exception(() => subject.Get(1)));
        WaitForCallers(subject.Get, 3);
        _gate.Open();

        Assert.All(await Task.WhenAll(callers), thrown => Assert.Same(error, thrown));
        Assert.Equal("second", subject.Get(1));
        WaitUntilIdle(subject.Get);
    }

    [Fact]
    public async Task Other_keys_and_other_instances_do_not_wait()
    {
        var blocked = new Subject(run => run.Key == 1 ? _gate.Pass("slow") : "other key");
        var slow = Start(() => blocked.Get(1));
        await _gate.Reached;

        Assert.Equal("other key", await Start(() => blocked.Get(2)));
        Assert.Equal("other instance", await Start(() => new Subject(_ => "other instance").Get(1)));
        _gate.Open();
        Assert.Equal("slow", await slow);
    }

    [Fact]
    public async Task A_slow_Equals_holds_up_no_other_caller()
    {
        var lookup = new Lookup();
        lookup.Find(new CollidingKey(1), () => { });

        // The first comparison is the lock-free one. The second confirms the miss.
        var comparisons = 0;
        var slow = Start(() => lookup.Find(new CollidingKey(2, () => Pause(++comparisons == 2)), () => { }));
        await _gate.Reached;

        Assert.Equal(3, await Start(() => lookup.Find(new CollidingKey(3), () => { })));
        _gate.Open();
        Assert.Equal(2, await slow);
    }

    [Fact]
    public async Task Keys_with_their_own_Equals_share_a_run_only_when_equal()
    {
        var lookup = new Lookup();
        var runs = 0;
        var callers = StartMany(6, index =>
            lookup.Find(new CollidingKey(index % 2), () => _gate.Pass(Interlocked.Increment(ref runs))));
        WaitForCallers(lookup.Find, 6);
        _gate.Open();

        Assert.Equal("0 1 0 1 0 1", string.Join(' ', await Task.WhenAll(callers)));
        Assert.Equal(2, runs);
    }

    [Fact]
    public async Task An_interrupt_of_the_running_thread_does_not_reach_the_waiters()
    {
        Thread? runner = null;
        var subject = new Subject(run =>
        {
            runner = Thread.CurrentThread;
            return run.Number == 1 ? _gate.Pass("first") : "second";
        });
        var first = Start(() => subject.Get(1));
        await _gate.Reached;
        var second = Start(() => subject.Get(1));
        WaitForCallers(subject.Get, 2);

        runner!.Interrupt();

        await Assert.ThrowsAsync<ThreadInterruptedException>(() => first);
        Assert.Equal("second", await second);
    }

    [Fact]
    public async Task Nor_does_one_that_an_async_body_puts_in_its_task()
    {
        Thread? runner = null;
        var subject = new AsyncSubject(async run =>
        {
            runner = Thread.CurrentThread;
            return await Task.FromResult(run.Number == 1 ? _gate.Pass("first") : "second");
        });
        var first = Start(() => subject.Get(1));
        await _gate.Reached;
        var second = subject.Get(1);

        runner!.Interrupt();

        await Assert.ThrowsAsync<ThreadInterruptedException>(first.Unwrap);
        Assert.Equal("second", await second.InTime());
    }

    private void Pause(bool condition)
    {
        if (condition)
        {
            _gate.Pass();
        }
    }

    private sealed class Fibonacci
    {
        public int Runs;

        [Memoize]
        public long Of(int n)
        {
            Interlocked.Increment(ref Runs);
            return n < 2 ? n : Of(n - 1) + Of(n - 2);
        }
    }

    private sealed class Lookup
    {
        [Memoize(MaxWait = "1h")]
        public int Find(CollidingKey key, [NotKey] Action work)
        {
            work();
            return key.Id;
        }
    }

    private sealed record CollidingKey(int Id, Action? OnEquals = null)
    {
        public bool Equals(CollidingKey? other)
        {
            (OnEquals ?? other?.OnEquals)?.Invoke();
            return Id == other?.Id;
        }

        public override int GetHashCode() => 0;
    }
}
