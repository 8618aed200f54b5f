namespace Memoize.Analyzers.Tests.Inputs;

public class EnvironmentTests
{
    [Theory]
    [InlineData("""[Memoize] string F() => {|MEMO104:Environment.GetEnvironmentVariable("HOME")|};""")]
    [InlineData("[Memoize] string F(string x) => {|MEMO104:Environment.ExpandEnvironmentVariables(x)|};")]
    [InlineData("""
        [Memoize] string F() => {|MEMO104:Environment.CurrentDirectory|} + {|MEMO104:Directory.GetCurrentDirectory()|};
        """)]
    [InlineData("""
        [Memoize] string F() { Memo.DependOnFile("a"); return {|MEMO104:Environment.GetEnvironmentVariable("A")|}; }
        """)]
    public Task Reading_the_environment_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] string F() => Environment.NewLine + Environment.ProcessorCount;")]
    [InlineData("""[Memoize(ExpireAfter = "1m")] string F() => Environment.GetEnvironmentVariable("HOME");""")]
    [InlineData("""
        [Memoize] string F() { Memo.DependOnTag("settings"); return Environment.GetEnvironmentVariable("A"); }
        """)]
    [InlineData("""
        MemoStore store = new(); [Memoize(Store = nameof(store))] string F() => Environment.CurrentDirectory;
        """)]
    public Task What_is_constant_or_can_be_invalidated_is_not(string members) => Scenario.Check(members);
}
