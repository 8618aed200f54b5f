using System.Diagnostics;
using Benchmarks.Reporting;

namespace Benchmarks.Build;

/// <summary>What weaving adds to the rebuild of a project that uses the packed package.</summary>
internal static class BuildTime
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <!-- The peer is unwoven on purpose. -->
            <NoWarn>MEMO100</NoWarn>
            <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
            <RestorePackagesPath>../packages</RestorePackagesPath>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="Memoize.Fody" Version="0.0.0-benchmark" />
          </ItemGroup>
        </Project>
        """;

    private static readonly (int Methods, int Rounds, string Target)[] Sizes =
        [(1000, 5, "≤ 2 s"), (10_000, 3, "linear")];

    public static string? Measure(Options options)
    {
        var sizes = Array.FindAll(Sizes, size => options.Selects(Title(size.Methods)));
        if (sizes.Length == 0)
        {
            return null;
        }

        var folder = Directory.CreateTempSubdirectory("memoize-build-time").FullName;
        try
        {
            foreach (var package in (string[])["Memoize.Attributes", "Memoize.Fody"])
            {
                Dotnet(RepositoryRoot(), "pack", package, "-o", $"{folder}/feed", "--artifacts-path", $"{folder}/build",
                    "-p:Version=0.0.0-benchmark", "-p:RunAnalyzers=false");
            }

            return MarkdownTable.Of(
                ["Rebuild", "Woven", "With `DisableFody`", "Added", "Target"],
                sizes.Select(size => Row(folder, size.Methods, size.Rounds, size.Target)));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string[] Row(string root, int methods, int rounds, string target)
    {
        var folder = Directory.CreateDirectory(Path.Combine(root, $"Methods{methods}")).FullName;
        File.WriteAllText(Path.Combine(folder, "Consumer.csproj"), Project);
        File.WriteAllText(Path.Combine(folder, "FodyWeavers.xml"), "<Weavers><Memoize /></Weavers>");
        File.WriteAllLines(Path.Combine(folder, "Code.cs"), Enumerable.Range(0, methods).Chunk(20).Select(Class));
        Dotnet(folder, "restore");

        double Rebuild(bool isWoven) =>
            Dotnet(folder, "build", "--no-restore", "--no-incremental", $"-p:DisableFody={!isWoven}");
        var turns = Enumerable.Range(0, rounds).Select(_ => (Woven: Rebuild(true), Unwoven: Rebuild(false))).ToList();
        var (woven, unwoven) = (turns.Median(turn => turn.Woven), turns.Median(turn => turn.Unwoven));
        double[] seconds = [woven, unwoven, woven - unwoven];
        return [Title(methods), .. seconds.Select(time => $"{time:0.0} s"), target];
    }

    private static string Title(int methods) => $"{methods:N0} marked methods";

    private static string Class(int[] ids) =>
        $"public class C{ids[0]} {{ {string.Join('\n', ids.Select(Method))} }}";

    private static string Method(int id) =>
        $"[Memoize.Memoize] public long M{id}(int n, string s) => n < 2 ? s.Length : M{id}(n - 1, s) + {id};";

    private static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Memoize.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("Run this from a clone of the repository.");
        }

        return folder.FullName;
    }

    /// <summary>Returns the seconds that the command took.</summary>
    private static double Dotnet(string folder, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException(output);
    }
}
