namespace Memoize.Verifier.Tests.Commands;

/// <summary>The commands, on assemblies that the first release wove.</summary>
public class ReleasedFormTests
{
    [Theory]
    [InlineData("net10.0")]
    [InlineData("netstandard2.0")]
    public void A_released_assembly_is_sound(string framework)
    {
        var result = Tool.Run("verify", Subject.ReleasedPath(framework), "--all");

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Matches(@"sound \(\d{3} memoized members", result.Output);
    }

    [Fact]
    public void The_table_says_which_form_it_shows() => Assert.Matches(
        @"Common\(string, string, int, int\) +a, b, i, j +- +yes\nWoven in the form of the first release",
        Inspect("-m", "Recursion.Common").Output);

    [Fact]
    public void Json_shows_every_member_as_woven_and_nothing_as_keyed_once() =>
        Assert.All(Inspect("--json").Json, member => Assert.Equal(
            (true, 1, 0), ((bool)member!["woven"]!, (int)member["form"]!, member["keyedOnce"]!.AsArray().Count)));

    [Theory]
    [InlineData("Fibonacci", "--il", @"(?s)::TryGet\(.*\.class .*MemoSite`2.*::Begin\(.*fault")]
    [InlineData("Fibonacci", "--csharp", @"(?s)\.TryGet\(.*Fibonacci\(n - 1\).*class .*MemoSite<.*\.Begin\(")]
    [InlineData("FibonacciAsync", "--csharp", @"(?s)\.TryGet\(.*AsyncMemoSite<.*\.RunAsync\(.*MemoCall<")]
    public void A_listing_shows_the_stub_the_body_and_the_miss_path(string member, string format, string pattern) =>
        Assert.Matches(pattern, Inspect("-m", $"Recursion.{member}", format).Output);

    private static Tool Inspect(params string[] options) =>
        Tool.Run(["inspect", Subject.Released.Path, "-r", AppContext.BaseDirectory, .. options]);
}
