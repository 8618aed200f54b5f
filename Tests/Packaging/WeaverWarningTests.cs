using Tests.Packaging.Support;

namespace Tests.Packaging;

public class WeaverWarningTests
{
    private const string Settings = """
        <PropertyGroup>
          <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
          <WarningsNotAsErrors>CS0618</WarningsNotAsErrors>
          <PathMap>$(MSBuildProjectDirectory)=/mapped</PathMap>
        </PropertyGroup>
        """;

    private const string Program = """
        Console.WriteLine(Sums.Loud([1, 2], 2) + Sums.Quiet([1, 2], 2));

        static class Sums
        {
            [Memoize.Memoize]
            public static int Loud(ReadOnlySpan<int> a, int n) => n == 0 ? 0 : a[n - 1] + Loud(a, n - 1);

            [Memoize.Memoize, System.Diagnostics.CodeAnalysis.SuppressMessage("Memoize", "MEMO109")]
            public static int Quiet(ReadOnlySpan<int> a, int n) => n == 0 ? 0 : a[n - 1] + Quiet(a, n - 1);
        }
        """;

    [Fact]
    public async Task It_has_a_code_and_a_line_and_fails_only_a_build_that_names_it()
    {
        var consumer = await Consumer.CreateAsync("Warned", Settings);
        consumer.Write("Program.cs", Program);

        var warned = (await consumer.BuildAsync()).Succeeded();
        var silenced = (await consumer.BuildAsync("--no-restore", "--no-incremental", "-p:NoWarn=MEMO109")).Succeeded();
        var failed = await consumer.BuildAsync("--no-restore", "--no-incremental", "-p:WarningsAsErrors=MEMO109");
        var repeated = await consumer.BuildAsync("--no-restore", "-p:WarningsAsErrors=MEMO109");

        Assert.Matches(@"Program\.cs\(6,\d+\): warning MEMO109: 'Sums\.Loud' passes 'a'", warned.Output);
        Assert.DoesNotContain("Sums.Quiet", warned.Output);
        Assert.DoesNotContain("MEMO109", silenced.Output);
        Assert.All([failed, repeated], build => Assert.Contains("error MEMO109", build.Output));
        Assert.All([failed, repeated], build => Assert.NotEqual(0, build.ExitCode));
    }
}
