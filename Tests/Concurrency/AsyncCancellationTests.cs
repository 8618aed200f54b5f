using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class AsyncCancellationTests : IDisposable
{
    private readonly Gate _gate = new();
    private readonly CancellationTokenSource _first = new();
    private readonly CancellationTokenSource _second = new();
    private CancellationToken _bodyToken;

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
    }

    [Fact]
    public async Task The_first_caller_cancels_and_the_second_still_gets_the_value()
    {
        var subject = new AsyncSubject(HoldFirstRun);
        var first = subject.Get(1, _first.Token);
        var second = subject.Get(1, _second.Token);

        await AssertCancels(_first, first);
        _gate.Open();

        Assert.Equal("run 1", await second.InTime());
        Assert.Equal("run 1", await subject.Get(1));
        Assert.False(_bodyToken.IsCancellationRequested);
    }

    [Fact]
    public async Task A_waiter_cancels_its_own_wait_alone()
    {
        var subject = new AsyncSubject(HoldFirstRun);
        var first = subject.Get(1, _first.Token);

        await AssertCancels(_second, subject.Get(1, _second.Token));
        _gate.Open();

        Assert.Equal("run 1", await first.InTime());
    }

    [Fact]
    public async Task When_all_cancel_the_token_of_the_body_fires_and_nothing_is_kept()
    {
        var subject = new AsyncSubject(run => HoldFirstRun(run, CancellationToken.None));
        var first = subject.Get(1, _first.Token);
        var second = subject.Get(1, _second.Token);

        await AssertCancels(_first, first);
        await AssertCancels(_second, second);
        Assert.True(_bodyToken.IsCancellationRequested);
        _gate.Open();
        WaitUntilIdle(subject.Get);

        Assert.Equal("run 2", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task A_new_caller_does_not_join_a_run_that_all_have_left()
    {
        var subject = new AsyncSubject(run => HoldFirstRun(run, CancellationToken.None));
        await AssertCancels(_first, subject.Get(1, _first.Token));

        Assert.Equal("run 2", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task A_hit_ignores_a_cancelled_token()
    {
        var subject = new AsyncSubject(_ => Task.FromResult("value"));
        await subject.Get(1);

        Assert.Equal("value", await subject.Get(1, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_body_that_throws_for_an_already_cancelled_token_names_the_callers()
    {
        var subject = new AsyncSubject(run => throw new OperationCanceledException(run.Token));
        _first.Cancel();

        var thrown = Assert.Throws<OperationCanceledException>(() => { _ = subject.Get(1, _first.Token); });

        Assert.Equal(_first.Token, thrown.CancellationToken);
    }

    [Fact]
    public async Task A_body_that_was_overtaken_can_still_be_cancelled()
    {
        var subject = new AsyncSubject(HoldFirstRun);
        var first = subject.GetImpatiently(1, _first.Token);
        Assert.Equal("run 2", await subject.GetImpatiently(1).InTime());

        await AssertCancels(_first, first);

        WaitUntilIdle(subject.GetImpatiently);
        Assert.True(_bodyToken.IsCancellationRequested);
        Assert.Equal("run 2", await subject.GetImpatiently(1));
    }

    [Fact]
    public async Task A_body_that_awaits_its_own_key_can_still_be_cancelled()
    {
        AsyncSubject subject = null!;
        subject = new(run => run.Number == 1 ? subject.Get(1, run.Token) : _gate.PassAsync("inner", run.Token));

        await AssertCancels(_first, subject.Get(1, _first.Token));

        WaitUntilIdle(subject.Get);
    }

    [Fact]
    public async Task What_a_cancelled_rival_returns_is_not_kept()
    {
        var subject = new AsyncSubject(run =>
        {
            if (run.Number == 1)
            {
                return HoldFirstRun(run);
            }

            _second.Cancel();
            return Task.FromResult("half a result");
        });
        var first = subject.GetImpatiently(1);

        Assert.Equal("half a result", await subject.GetImpatiently(1, _second.Token).InTime());
        _gate.Open();

        Assert.Equal("run 1", await first.InTime());
    }

    [Fact]
    public async Task The_body_can_finish_while_a_cancellation_callback_is_blocked()
    {
        var work = new TaskCompletionSource<string>();
        var subject = new AsyncSubject(run =>
        {
            run.Token.Register(() => _gate.Pass(CancellationToken.None));
            return work.Task;
        });
        var caller = subject.Get(1, _first.Token);
        var cancelling = Start(() => Record.Exception(_first.Cancel));
        await _gate.Reached;

        Assert.True(await Start(() => work.TrySetResult("value")));

        _gate.Open();
        Assert.Null(await cancelling);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(caller.InTime);
    }

    private static async Task AssertCancels(CancellationTokenSource source, Task caller)
    {
        await source.CancelAsync();
        var thrown = await Assert.ThrowsAnyAsync<OperationCanceledException>(caller.InTime);
        Assert.Equal(source.Token, thrown.CancellationToken);
    }

    private Task<string> HoldFirstRun(BodyRun run) => HoldFirstRun(run, run.Token);

    private Task<string> HoldFirstRun(BodyRun run, CancellationToken heeded)
    {
        if (run.Number > 1)
        {
            return Task.FromResult($"run {run.Number}");
        }

        _bodyToken = run.Token;
        return _gate.PassAsync("run 1", heeded);
    }
}
