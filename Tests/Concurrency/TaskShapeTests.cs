using static Tests.Concurrency.Threads;

namespace Tests.Concurrency;

/// <summary>One behaviour for all four task types: async or not, generic or not.</summary>
public sealed class TaskShapeTests
{
    private static readonly Dictionary<string, Func<Shapes, Task>> Calls = new()
    {
        ["Task"] = shapes => shapes.Plain(),
        ["async Task"] = shapes => shapes.AsyncPlain(),
        ["Task<string>"] = shapes => shapes.WithResult(),
        ["async Task<T>"] = shapes => shapes.AsyncWithResult(1),
        ["ValueTask"] = shapes => shapes.Value().AsTask(),
        ["async ValueTask"] = shapes => shapes.AsyncValue().AsTask(),
        ["ValueTask<string>"] = shapes => shapes.ValueWithResult().AsTask(),
        ["async ValueTask<T>"] = shapes => shapes.AsyncValueWithResult(1).AsTask(),
    };

    private readonly Shapes _shapes = new();

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Callers_share_a_run_and_a_hit_is_already_complete(string shape)
    {
        var callers = CallThrice(shape);
        Assert.DoesNotContain(callers, caller => caller.IsCompleted);
        _shapes.Work.SetResult("value");
        await Task.WhenAll(callers).InTime();

        Assert.True(Calls[shape](_shapes).IsCompletedSuccessfully);
        Assert.Equal(1, _shapes.Runs);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_fault_reaches_the_waiters_and_is_not_kept(string shape)
    {
        var error = new FormatException();
        var callers = CallThrice(shape);
        _shapes.Work.SetException(error);

        foreach (var caller in callers)
        {
            Assert.Same(error, await Record.ExceptionAsync(caller.InTime));
        }

        await AssertTriesAgain(shape);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_cancelled_task_reaches_the_waiters_and_is_not_kept(string shape)
    {
        var reason = new CancellationToken(canceled: true);
        var callers = CallThrice(shape);
        _shapes.Work.SetCanceled(reason);

        foreach (var caller in callers)
        {
            var thrown = await Assert.ThrowsAnyAsync<OperationCanceledException>(caller.InTime);
            Assert.Equal(reason, thrown.CancellationToken);
            Assert.True(caller.IsCanceled);
        }

        await AssertTriesAgain(shape);
    }

    [Theory]
    [InlineData("Task")]
    [InlineData("Task<string>")]
    public async Task A_task_with_several_exceptions_keeps_them_all(string shape)
    {
        Exception[] errors = [new FormatException(), new TimeoutException()];
        var callers = CallThrice(shape);
        _shapes.Work.SetException(errors);
        await Record.ExceptionAsync(Task.WhenAll(callers).InTime);

        Assert.All(callers, caller => Assert.Equal(errors, caller.Exception!.InnerExceptions));
    }

    private Task[] CallThrice(string shape) => [.. Enumerable.Repeat(_shapes, 3).Select(Calls[shape])];

    private async Task AssertTriesAgain(string shape)
    {
        _shapes.Work = new();
        _shapes.Work.SetResult("value");
        await Calls[shape](_shapes).InTime();
        Assert.Equal(2, _shapes.Runs);
    }

    private sealed class Shapes
    {
        public TaskCompletionSource<string> Work { get; set; } = new();

        public int Runs { get; private set; }

        [Memoize]
        [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "It is the shape.")]
        public Task Plain() => Run();

        [Memoize]
        public async Task AsyncPlain() => await Run();

        [Memoize]
        public Task<string> WithResult() => Run();

        [Memoize]
        public async Task<T> AsyncWithResult<T>(T result)
        {
            await Run();
            return result;
        }

        [Memoize]
        public ValueTask Value() => new(Run());

        [Memoize]
        public async ValueTask AsyncValue() => await Run();

        [Memoize]
        public ValueTask<string> ValueWithResult() => new(Run());

        [Memoize]
        public async ValueTask<T> AsyncValueWithResult<T>(T result)
        {
            await Run();
            return result;
        }

        private Task<string> Run()
        {
            Runs++;
            return Work.Task;
        }
    }
}
