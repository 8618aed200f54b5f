using System.Diagnostics;
using System.Reflection;

namespace Memoize.Distributed.Tests.Processes;

/// <summary>Runs Samples/SharedResults, which holds the manual's snippets.</summary>
public sealed class SampleTests
{
    private static readonly string s_sample = typeof(SampleTests).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Sample").Value!;

    [Fact]
    public async Task A_second_run_takes_the_result_from_the_file()
    {
        using var folder = new ScratchFolder();
        string[] level = ["--file", folder.File("primes.db")];

        Assert.Equal("25 primes below 100, the largest 97. Counted by this process.", await Count(level));
        Assert.Equal("25 primes below 100, the largest 97. Counted by an earlier process.", await Count(level));
    }

    [RedisFact]
    public async Task A_later_run_takes_the_result_from_Redis()
    {
        using var server = new RedisServer();

        // The sample has the default time limit, which a loaded machine may exceed.
        await Patience.Until(async () =>
            (await Count(["--redis", server.Address])).EndsWith("an earlier process.", StringComparison.Ordinal));
    }

    private static async Task<string> Count(string[] level)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Node.Dotnet, [s_sample, "count", "100", .. level]) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return output.Trim();
    }
}
