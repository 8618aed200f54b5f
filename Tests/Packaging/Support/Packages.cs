using System.IO.Compression;
using Tests.Weaving.Harness;

namespace Tests.Packaging.Support;

/// <summary>Every package of the solution, packed once for the whole test run.</summary>
internal static class Packages
{
    /// <summary>
    /// No release has this version, so no copy elsewhere on the machine can stand in for the packages.
    /// </summary>
    public const string Version = "1.0.0-test";

    private static readonly Lazy<Task<string>> Feed = new(() => Task.Run(PackAsync));

    /// <summary>A folder outside the repository, deleted when the tests end.</summary>
    public static string Scratch { get; } = CreateScratch();

    /// <summary>The folder of the .nupkg files.</summary>
    public static Task<string> FeedAsync() => Feed.Value;

    public static async Task<ZipArchive> OpenAsync(string id) =>
        await ZipFile.OpenReadAsync(Path.Combine(await FeedAsync(), $"{id}.{Version}.nupkg"));

    // Its own intermediate folder keeps the pack clear of the build that runs the tests, and incremental between runs.
    private static async Task<string> PackAsync()
    {
        var feed = Path.Combine(Scratch, "feed");
        var artifacts = Path.Combine(BuildPaths.Repository, "Tests", "obj", "packages");
        var pack = await Dotnet.RunAsync(
            BuildPaths.Repository,
            ["pack", "Memoize.sln", "-c", "Release", "-o", feed, "--artifacts-path", artifacts, "-m:1",
                $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false", "-p:NuGetAudit=false"]);
        pack.Succeeded();
        return feed;
    }

    private static string CreateScratch()
    {
        var folder = Directory.CreateTempSubdirectory("memoize-packages-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            try
            {
                folder.Delete(recursive: true);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // On Windows the compiler server may still hold an analyzer open.
            }
        };
        return folder.FullName;
    }
}
