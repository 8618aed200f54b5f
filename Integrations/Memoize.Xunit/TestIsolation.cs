namespace Memoize.Testing;

/// <summary>The isolation of the test that this async flow runs. Both xunit packages compile this file.</summary>
internal static class TestIsolation
{
    private static readonly AsyncLocal<IDisposable?> AroundTest = new();
    private static readonly AsyncLocal<IDisposable?> AroundMethod = new();

    /// <summary>Call before the test class is constructed, and not from an async method that returns first.</summary>
    public static void BeginTest() => AroundTest.Value = Memo.Isolate();

    public static void EndTest() => End(AroundTest);

    /// <summary>
    /// A custom test case can go round the hook that calls <see cref="BeginTest"/>, as those that retry do. Its test
    /// method is isolated all the same.
    /// </summary>
    public static void BeginMethod() => AroundMethod.Value = AroundTest.Value is null ? Memo.Isolate() : null;

    public static void EndMethod() => End(AroundMethod);

    private static void End(AsyncLocal<IDisposable?> isolation)
    {
        isolation.Value?.Dispose();
        isolation.Value = null;
    }
}
