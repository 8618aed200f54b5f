using Memoize.Loading;

namespace Tests.Concurrency;

/// <summary>A body's context comes and goes without a trace in its caller's execution context.</summary>
public sealed class AsyncFlowTests
{
    private readonly AsyncLocal<string> _ambient = new();

    // A key that is kept as it is, and one that is copied.
    public static TheoryData<bool> BothKeys => [false, true];

    [Theory]
    [MemberData(nameof(BothKeys))]
    public void A_body_sees_its_caller_s_flow_and_leaves_it_as_it_was(bool isNumber)
    {
        _ambient.Value = "caller";

        Assert.Equal("caller, in a context", Call(isNumber, Describe));
        Assert.Equal("caller, in no context", Describe());
    }

    [Theory]
    [MemberData(nameof(BothKeys))]
    public void What_a_body_sets_in_the_flow_reaches_its_caller(bool isNumber)
    {
        Call(isNumber, () => _ambient.Value = "body");

        Assert.Equal("body, in no context", Describe());
    }

    [Theory]
    [MemberData(nameof(BothKeys))]
    public void A_body_that_throws_leaves_its_context(bool isNumber)
    {
        _ambient.Value = "caller";

        Assert.Throws<FormatException>(() => Call(isNumber, () => throw new FormatException()));
        Assert.Equal("caller, in no context", Describe());
    }

    [Theory]
    [MemberData(nameof(BothKeys))]
    public void A_suppressed_flow_stays_suppressed(bool isNumber)
    {
        _ambient.Value = "caller";
        using var suppressed = ExecutionContext.SuppressFlow();

        Assert.Equal("caller, in a context", Call(isNumber, Describe));
        Assert.Equal("caller, in no context", Describe());
        Assert.True(ExecutionContext.IsFlowSuppressed());
    }

    [Fact]
    public async Task An_async_body_keeps_its_load_where_the_caller_has_suppressed_the_flow()
    {
        var subject = new AsyncSubject(async run =>
        {
            await Task.Yield();
            return Memo.DoNotCache($"run {run.Number}");
        });
        Task<string> first;
        using (ExecutionContext.SuppressFlow())
        {
            first = subject.Get(1);
            Assert.True(ExecutionContext.IsFlowSuppressed());
        }

        Assert.Equal("run 1", await first.InTime());
        Assert.Equal("run 2", await subject.Get(1).InTime());
    }

    [Fact]
    public async Task A_late_result_is_copied_in_its_caller_s_flow_whoever_ends_the_task()
    {
        var source = new TaskCompletionSource<string>();
        var copied = await Task.Run(() =>
        {
            _ambient.Value = "caller";
            return new[] { Copied(source) };
        });

        await Task.Run(() =>
        {
            _ambient.Value = "stranger";
            source.SetResult("result");
        });

        Assert.Equal("result for caller", await copied[0].InTime());
    }

    [Memoize(Copy = nameof(Sign))]
    private Task<string> Copied([NotKey] TaskCompletionSource<string> source) => source.Task;

    private string Sign(string result) => $"{result} for {_ambient.Value}";

    private string Describe() => $"{_ambient.Value}, in {(LoadContext.Current is null ? "no" : "a")} context";

    private static string Call(bool isNumber, Func<string> body) => isNumber ? ByNumber(1, body) : ByArray([1], body);

    [Memoize]
    private static string ByNumber(int key, [NotKey] Func<string> body) => key > 0 ? body() : "";

    [Memoize]
    private static string ByArray(int[] key, [NotKey] Func<string> body) => key[0] > 0 ? body() : "";
}
