using System.Diagnostics;
using System.Runtime.InteropServices;
using Tests.Packaging.Support;

namespace Tests.Verifying;

public class InstalledToolTests
{
    private const string Source = """
        using Memoize;

        public class Café
        {
            [Memoize(MaxSize = 100)]
            public static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
        }
        """;

    // A class library, since its packages are not copied beside it and the tool has to find them.
    [Fact]
    public async Task The_packed_tool_checks_and_shows_a_project_outside_the_repository()
    {
        var consumer = await Consumer.CreateAsync(
            "Café shop", "<PropertyGroup><OutputType>Library</OutputType></PropertyGroup>");
        consumer.Write("Café.cs", Source);
        (await consumer.BuildAsync()).Succeeded();
        await InstallAsync(consumer);

        Assert.Matches(@"Café shop\.dll: sound \(1 memoized member, ", await Shown("verify"));
        Assert.Matches(@"Café\.Fib\(int\) +n +MaxSize=100 +yes", await Shown("inspect"));
        Assert.Matches(@"IL_\w+: call .*::TryGet\(", await Shown("inspect", "--il"));
        Assert.Matches(@"(?s)\.TryGet\(.*Fib\(n - 1\)", await Shown("inspect", "--csharp"));
        Assert.Equal(2, (await MemoizeAsync(consumer, "verify", "Café.cs")).ExitCode);

        (await consumer.BuildAsync("--no-restore", "--no-incremental", "-p:DisableFody=true", "-p:NoWarn=MEMO100"))
            .Succeeded();
        var unwoven = await MemoizeAsync(consumer, "verify", consumer.Assembly);

        Assert.Equal(1, unwoven.ExitCode);
        Assert.Matches(@"Café\.cs\(6\): error unwoven: Café\.Fib\(int\): .*DisableFody", unwoven.Output);

        async Task<string> Shown(params string[] arguments) =>
            (await MemoizeAsync(consumer, [.. arguments, consumer.Assembly])).Succeeded().Output;
    }

    private static async Task InstallAsync(Consumer consumer)
    {
        var install = await consumer.DotnetAsync(
            "tool", "install", "Memoize.Verifier", "--version", Packages.Version, "--tool-path", "tools",
            "--source", await Packages.FeedAsync());
        install.Succeeded();
    }

    private static Task<CommandResult> MemoizeAsync(Consumer consumer, params string[] arguments) =>
        VerifierTool.RunAsync(new ProcessStartInfo(Path.Combine(consumer.Folder, "tools", "memoize"), arguments)
        {
            WorkingDirectory = consumer.Folder,
            Environment = { ["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory()) },
        });
}
