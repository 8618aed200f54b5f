using Tests.Keys;
using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

[Collection(nameof(Alone))]
public sealed class LeakTests
{
    [Theory]
    [InlineData("all wait")]
    [InlineData("all cancel")]
    [InlineData("a rival wins")]
    public async Task No_exception_of_a_shared_task_goes_unobserved(string scenario)
    {
        var unobserved = new List<string>();
        void OnUnobserved(object? sender, UnobservedTaskExceptionEventArgs e) =>
            unobserved.Add(e.Exception.InnerException!.Message);

        TaskScheduler.UnobservedTaskException += OnUnobserved;
        try
        {
            // Once the exception has been collected, every task that held it has been finalized.
            var error = await Start(() => FailSharedRun(scenario).Result);
            WaitUntil(() => Garbage.IsCollected(error));
        }
        finally
        {
            TaskScheduler.UnobservedTaskException -= OnUnobserved;
        }

        Assert.DoesNotContain(scenario, unobserved);
    }

    [Fact]
    public async Task Neither_a_long_lived_token_nor_the_entry_keeps_a_callers_context()
    {
        using var longLived = new CancellationTokenSource();
        var gate = new Gate();
        var subject = new AsyncSubject(_ => gate.PassAsync("value", CancellationToken.None));

        var context = await Start(() =>
        {
            var ambient = new AsyncLocal<object> { Value = new() };
            var callers = Task.WhenAll(subject.Get(1, longLived.Token), subject.Get(1, longLived.Token));
            gate.Open();
            callers.Wait();
            return new WeakReference(ambient.Value);
        });

        WaitUntil(() => Garbage.IsCollected(context));
        Assert.Equal(1, Memo.For(subject.Get).Stats.Count);
    }

    private static async Task<WeakReference> FailSharedRun(string scenario)
    {
        using var source = new CancellationTokenSource();
        var work = new TaskCompletionSource<string>();
        var subject = new AsyncSubject(run => run.Number == 1 ? work.Task : Task.FromResult("rival"));
        Func<int, CancellationToken, Task<string>> get =
            scenario == "a rival wins" ? subject.GetImpatiently : subject.Get;
        var callers = new[] { get(1, source.Token), get(1, source.Token) };
        if (scenario != "all wait")
        {
            await (scenario == "all cancel" ? Task.CompletedTask : callers[1]);
            await source.CancelAsync();
            await Record.ExceptionAsync(() => Task.WhenAll(callers));
        }

        var error = new FormatException(scenario);
        work.SetException(error);
        await Record.ExceptionAsync(() => Task.WhenAll(callers));
        return new WeakReference(error, trackResurrection: true);
    }
}
