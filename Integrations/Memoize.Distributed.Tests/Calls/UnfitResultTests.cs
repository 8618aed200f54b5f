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

    [Fact]
    public async Task An_argument_that_is_reused_during_the_look_up_leaves_no_wrong_entry()
    {
        var answer = new TaskCompletionSource();
        Server.Before = (_, _) => answer.Task;
        int[] reused = [1];

        var first = FirstAsync(reused);
        var joined = FirstAsync([1]);
        reused[0] = 2;
        answer.SetResult();
        await first;

        Assert.Equal((1, 1), (await joined, await FirstAsync([1])));
        Assert.Equal(1, await Elsewhere(() => FirstAsync([1])));
        Assert.Single(Warnings.With("its arguments changed"));
    }

    [Fact]
    public async Task An_argument_that_is_reused_during_a_refresh_leaves_no_wrong_entry()
    {
        Refreshed([1]);
        Pass(TimeSpan.FromHours(2));
        Elsewhere(() => Refreshed([1]));
        int[] reused = [1];
        Server.Before = (_, _) =>
        {
            reused[0] = 2;
            return Task.CompletedTask;
        };

        Refreshed(reused);
        await Patience.Until(() => Warnings.With("Refreshing").Any());

        Assert.Equal(1, Elsewhere(() => Refreshed([1])));
    }

    [Memoize(Distributed = true)]
    private static Task<int> FirstAsync(int[] items) => Task.FromResult(items[0]);

    [Memoize(Distributed = true, RefreshAfter = "1h")]
    private static int Refreshed(int[] items) => items[0];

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
