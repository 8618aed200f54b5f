using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

public sealed class AsyncLoadTests
{
    private readonly Gate _gate = new();

    [Fact]
    public async Task Sixty_four_tasks_share_one_run_and_one_result()
    {
        var subject = new AsyncSubject(run => _gate.PassAsync($"run {run.Number}"));
        var callers = await Task.WhenAll(StartMany(64, _ => subject.Get(1)));
        _gate.Open();

        var results = await Task.WhenAll(callers).InTime();

        Assert.All(results, result => Assert.Same(results[0], result));
        Assert.Equal(1, subject.Runs);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_recursion_that_awaits_both_halves_at_once_runs_each_key_once(bool pausesAtEveryLevel)
    {
        var fibonacci = new AsyncFibonacci(n => pausesAtEveryLevel || n < 2 ? _gate.PassAsync(n) : Task.CompletedTask);
        var result = fibonacci.Of(80);
        _gate.Open();

        Assert.Equal(23416728348467685, await result.InTime());
        Assert.Equal(81, fibonacci.Runs);
    }

    [Fact]
    public async Task A_throw_before_the_task_is_returned_reaches_the_waiters_and_frees_the_key()
    {
        var error = new FormatException();
        var subject = new AsyncSubject(run => run.Number == 1 ? throw _gate.Pass(error) : Task.FromResult("second"));
        var first = Start(() => Record.Exception(() => { _ = subject.Get(1); }));
        await _gate.Reached;
        var waiter = subject.Get(1);
        _gate.Open();

        Assert.Same(error, await first);
        Assert.Same(error, await Record.ExceptionAsync(waiter.InTime));
        Assert.Equal("second", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task A_null_task_is_returned_and_not_kept()
    {
        var subject = new AsyncSubject(run => run.Number == 1 ? null! : Task.FromResult("second"));

        Assert.True(subject.Get(1) is null);
        Assert.Equal("second", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task The_body_starts_on_the_first_callers_thread_with_its_contexts()
    {
        var ambient = new AsyncLocal<string>();
        var seen = new List<object>();
        var subject = new AsyncSubject(async _ =>
        {
            seen.Add(Surroundings());
            await Task.Yield();
            seen.Add(Surroundings());
            return "value";
        });

        var expected = await SingleThreadContext.Run(async () =>
        {
            ambient.Value = "caller";
            var callers = Surroundings();
            await subject.Get(1);
            return callers;
        });

        Assert.Equal([expected, expected], seen);

        object Surroundings() => (Environment.CurrentManagedThreadId, SynchronizationContext.Current, ambient.Value);
    }

    [Fact]
    public async Task Callers_may_block_a_single_threaded_context_that_the_body_does_not_need()
    {
        using var source = new CancellationTokenSource();
        var subject = new AsyncSubject(_ => _gate.PassAsync("value"));

        var results = await SingleThreadContext.Run(() =>
        {
            var both = Task.WhenAll(subject.Get(1, source.Token), subject.Get(1, source.Token));
            _gate.Open();
            return Task.FromResult(both.Result);
        });

        Assert.Equal(["value", "value"], results);
    }

    [Fact]
    public async Task A_caller_that_blocks_the_context_of_the_running_body_goes_on_after_MaxWait()
    {
        var subject = new AsyncSubject(async run =>
        {
            await Task.Yield();
            return $"run {run.Number}";
        });

        var results = await SingleThreadContext.Run(async () =>
        {
            var first = subject.GetImpatiently(1);
            var second = Task.Run(() => subject.GetImpatiently(1)).Result;
            return (await first, second);
        });

        Assert.Equal(("run 2", "run 2"), results);
    }
}
