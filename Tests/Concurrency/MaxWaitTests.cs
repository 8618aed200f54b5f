using Microsoft.Extensions.Time.Testing;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class MaxWaitTests
{
    private readonly Gate _gate = new();

    [Fact]
    public async Task A_caller_that_holds_a_lock_the_body_needs_goes_on_and_its_result_wins()
    {
        var resource = new Lock();
        var subject = new Subject(run =>
        {
            lock (resource)
            {
                return $"run {run.Number}";
            }
        });

        var (first, second) = await Start(() =>
        {
            lock (resource)
            {
                var blocked = Start(() => subject.GetImpatiently(1));
                WaitUntil(() => subject.Runs == 1);
                return (blocked, subject.GetImpatiently(1));
            }
        });

        Assert.Equal("run 2", second);
        Assert.Same(second, await first);
        Assert.Same(second, subject.GetImpatiently(1));
        WaitUntilIdle(subject.GetImpatiently);
    }

    [Fact]
    public async Task A_caller_that_gets_a_rival_s_result_gets_its_dependencies_too()
    {
        const string Tag = "of the rival";
        var subject = new Subject(run =>
        {
            if (run.Number == 1)
            {
                return _gate.Pass("run 1");
            }

            Memo.DependOnTag(Tag);
            return $"run {run.Number}";
        });
        var outer = new Subject(_ => subject.GetWithoutWaiting(1));
        var first = Start(() => outer.Get(1));
        await _gate.Reached;
        Assert.Equal("run 2", subject.GetWithoutWaiting(1));
        _gate.Open();
        Assert.Equal("run 2", await first);

        Memo.InvalidateTag(Tag);

        Assert.Equal("run 3", outer.Get(1));
    }

    [Fact]
    public async Task A_rival_that_finishes_second_returns_the_stored_result()
    {
        var rivalsGate = new Gate();
        var subject = new Subject(run => (run.Number == 1 ? _gate : rivalsGate).Pass($"run {run.Number}"));
        var first = Start(() => subject.GetWithoutWaiting(1));
        await _gate.Reached;
        var rival = Start(() => subject.GetWithoutWaiting(1));
        await rivalsGate.Reached;

        _gate.Open();
        Assert.Equal("run 1", await first);
        rivalsGate.Open();

        Assert.Equal("run 1", await rival);
    }

    [Fact]
    public async Task A_late_failure_does_not_remove_the_entry_that_a_rival_stored()
    {
        var subject = new Subject(run => run.Number == 1 ? throw _gate.Pass(new IOException()) : $"run {run.Number}");
        var first = Start(() => subject.GetImpatiently(1));
        await _gate.Reached;
        await Start(() => subject.GetImpatiently(1));

        _gate.Open();

        await Assert.ThrowsAsync<IOException>(() => first);
        Assert.Equal("run 2", subject.GetImpatiently(1));
    }

    [Fact]
    public async Task A_rival_that_calls_its_own_key_stores_the_outer_result()
    {
        Subject subject = null!;
        subject = new(run => run.Number switch
        {
            1 => _gate.Pass("first"),
            2 => $"outer({subject.GetImpatiently(1)})",
            _ => "inner",
        });
        var first = Start(() => subject.GetImpatiently(1));
        await _gate.Reached;

        Assert.Equal("outer(inner)", await Start(() => subject.GetImpatiently(1)));
        _gate.Open();
        Assert.Equal("outer(inner)", await first);
    }

    [Fact]
    public async Task An_async_rival_runs_on_the_thread_pool_in_real_time_whatever_the_clock()
    {
        using var isolation = Memo.Isolate(new FakeTimeProvider());
        var subject = new AsyncSubject(run => run.Number == 1
            ? _gate.PassAsync("first")
            : Task.FromResult(Thread.CurrentThread.IsThreadPoolThread ? "pool" : "elsewhere"));
        var first = subject.GetImpatiently(1);

        Assert.Equal("pool", await SingleThreadContext.Run(() => subject.GetImpatiently(1)));
        _gate.Open();
        Assert.Equal("pool", await first.InTime());
    }
}
