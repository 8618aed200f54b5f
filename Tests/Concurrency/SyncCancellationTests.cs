using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class SyncCancellationTests : IDisposable
{
    private readonly Gate _gate = new();
    private readonly CancellationTokenSource _source = new();

    public void Dispose() => _source.Dispose();

    [Theory]
    [InlineData("throws")]
    [InlineData("throws something else")]
    [InlineData("returns early")]
    public async Task When_the_first_caller_cancels_its_body_the_waiter_runs_its_own(string reaction)
    {
        var subject = new Subject(run =>
        {
            try
            {
                return run.Number == 1 ? _gate.Pass("first", run.Token) : "whole";
            }
            catch (OperationCanceledException) when (reaction != "throws")
            {
                return reaction == "returns early" ? "half" : throw new IOException();
            }
        });
        var first = Start(() => Record.Exception(() => Assert.Equal("half", subject.Get(1, _source.Token))));
        await _gate.Reached;
        var second = Start(() => subject.Get(1));
        WaitForCallers(subject.Get, 2);

        await _source.CancelAsync();

        Assert.Equal("whole", await second);
        Assert.Equal("whole", subject.Get(1));
        Assert.Equal(reaction == "returns early", await first is null);
    }

    [Fact]
    public void What_a_cancelled_body_returns_is_not_kept()
    {
        var subject = new Subject(run => run.Token.IsCancellationRequested ? "half" : "whole");

        Assert.Equal("half", subject.Get(1, new CancellationToken(canceled: true)));
        Assert.Equal("whole", subject.Get(1));
    }

    [Fact]
    public async Task A_waiter_cancels_its_own_wait_alone()
    {
        var subject = new Subject(run => _gate.Pass("value", run.Token));
        var first = Start(() => subject.Get(1));
        await _gate.Reached;
        var second = Start(() => subject.Get(1, _source.Token));
        WaitForCallers(subject.Get, 2);

        await _source.CancelAsync();

        var thrown = await Assert.ThrowsAsync<OperationCanceledException>(() => second);
        Assert.Equal(_source.Token, thrown.CancellationToken);
        _gate.Open();
        Assert.Equal("value", await first);
    }

    [Fact]
    public void A_hit_ignores_a_cancelled_token()
    {
        var subject = new Subject(run => $"run {run.Number}");
        subject.Get(1);

        Assert.Equal("run 1", subject.Get(1, new CancellationToken(canceled: true)));
    }
}
