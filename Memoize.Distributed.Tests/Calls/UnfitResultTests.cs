namespace Memoize.Distributed.Tests.Calls;

/// <summary>A result that is not the answer to its key must reach no other caller.</summary>
public sealed class UnfitResultTests : LevelTest
{
    [Fact]
    public void What_a_cancelled_body_returns_is_not_shared()
    {
        using var source = new CancellationTokenSource();

        Assert.Equal("half", Search(source.Cancel, source.Token));
        Assert.Equal("whole", Elsewhere(() => Search(() => { }, CancellationToken.None)));
    }

    [Fact]
    public async Task What_a_cancelled_async_body_returns_is_not_shared()
    {
        using var source = new CancellationTokenSource();
        var gate = new TaskCompletionSource();
        var first = SearchAsync(() => Ran(gate.Task), CancellationToken.None);
        await Patience.Until(() => Runs == 1);

        // A caller that runs beside another stays until its own run has ended, although it cancels.
        Assert.Equal("half", await SearchAsync(source.CancelAsync, source.Token));
        Assert.Empty(Server.EntryKeys);

        gate.SetResult();
        Assert.Equal("whole", await first);
    }

    [Memoize(Distributed = true)]
    private static string Search([NotKey] Action step, CancellationToken token)
    {
        step();
        return token.IsCancellationRequested ? "half" : "whole";
    }

    [Memoize(Distributed = true, MaxWait = "1ms")]
    private static async Task<string> SearchAsync([NotKey] Func<Task> step, CancellationToken token)
    {
        await step();
        return token.IsCancellationRequested ? "half" : "whole";
    }
}
