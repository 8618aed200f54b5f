using Memoize.Runs;

namespace Tests.Concurrency;

/// <summary>A body's frame comes and goes without a trace in its caller's execution context.</summary>
public sealed class AsyncFlowTests
{
    private readonly AsyncLocal<string> _ambient = new();

    // An array key takes the full miss path, and a number the solo one.
    public static TheoryData<bool> BothPaths => [false, true];

    [Theory]
    [MemberData(nameof(BothPaths))]
    public void A_body_sees_its_caller_s_flow_and_leaves_it_as_it_was(bool isSolo)
    {
        _ambient.Value = "caller";

        Assert.Equal("caller, in a frame", Call(isSolo, Describe));
        Assert.Equal("caller, in no frame", Describe());
    }

    [Theory]
    [MemberData(nameof(BothPaths))]
    public void What_a_body_sets_in_the_flow_reaches_its_caller(bool isSolo)
    {
        Call(isSolo, () => _ambient.Value = "body");

        Assert.Equal("body, in no frame", Describe());
    }

    [Theory]
    [MemberData(nameof(BothPaths))]
    public void A_body_that_throws_leaves_its_frame(bool isSolo)
    {
        _ambient.Value = "caller";

        Assert.Throws<FormatException>(() => Call(isSolo, () => throw new FormatException()));
        Assert.Equal("caller, in no frame", Describe());
    }

    [Theory]
    [MemberData(nameof(BothPaths))]
    public void A_suppressed_flow_stays_suppressed(bool isSolo)
    {
        _ambient.Value = "caller";
        using var suppressed = ExecutionContext.SuppressFlow();

        Assert.Equal("caller, in a frame", Call(isSolo, Describe));
        Assert.Equal("caller, in no frame", Describe());
        Assert.True(ExecutionContext.IsFlowSuppressed());
    }

    private string Describe() => $"{_ambient.Value}, in {(Frame.Current is null ? "no" : "a")} frame";

    private static string Call(bool isSolo, Func<string> body) => isSolo ? ByNumber(1, body) : ByArray([1], body);

    [Memoize]
    private static string ByNumber(int key, [NotKey] Func<string> body) => key > 0 ? body() : "";

    [Memoize]
    private static string ByArray(int[] key, [NotKey] Func<string> body) => key[0] > 0 ? body() : "";
}
