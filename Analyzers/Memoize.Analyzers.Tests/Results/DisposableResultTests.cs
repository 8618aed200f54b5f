namespace Memoize.Analyzers.Tests.Results;

public class DisposableResultTests
{
    [Theory]
    [InlineData("[Memoize] Stream {|MEMO106:F|}() => new MemoryStream();")]
    [InlineData("[Memoize] Task<Stream> {|MEMO106:F|}() => null;")]
    [InlineData("[Memoize] ValueTask<IAsyncDisposable> {|MEMO106:F|}() => default;")]
    [InlineData("[Memoize] (int, TextReader) {|MEMO106:P|} => default;")]
    [InlineData("[Memoize] IReadOnlyList<Stream> {|MEMO106:F|}() => [];")]
    [InlineData("[Memoize] T {|MEMO106:F|}<T>() where T : IDisposable => default;")]
    [InlineData("[Memoize] bool F(out Stream {|MEMO106:stream|}) { stream = null; return true; }")]
    public Task A_disposable_result_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] Task F() => Task.CompletedTask;")]
    [InlineData("[Memoize] Task<string> F() => null;")]
    [InlineData("[Memoize] IEnumerable<int> F() { yield return 1; }")]
    [InlineData("[Memoize] IAsyncEnumerable<int> F() => null;")]
    [InlineData("[Memoize] T F<T>() => default;")]
    [InlineData("[Memoize] Func<Stream> F() => () => new MemoryStream();")]
    [InlineData("""
        [Memoize(Copy = nameof(Clone))] MemoryStream F() => new();
        MemoryStream Clone(MemoryStream s) => new(s.ToArray());
        """)]
    public Task Tasks_copies_and_plain_data_are_not(string members) => Scenario.Check(members);
}
