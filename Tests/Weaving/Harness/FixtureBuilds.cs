using System.Collections.Concurrent;

namespace Tests.Weaving.Harness;

/// <summary>The sources of AssemblyToProcess, compiled and woven once for each way to build them.</summary>
internal static class FixtureBuilds
{
    private static readonly ConcurrentDictionary<(bool, Symbols), Lazy<(AssemblyImage, AssemblyImage)>> Builds = new();

    public static InProcessBuild Project { get; } = new(ReadSources()) { AssemblyName = "AssemblyToProcess" };

    public static (AssemblyImage Unwoven, AssemblyImage Woven) Get(bool optimize, Symbols symbols = Symbols.Portable) =>
        Builds.GetOrAdd((optimize, symbols), _ => new(() =>
        {
            var build = Project with { Optimize = optimize, Symbols = symbols };
            var unwoven = build.Compile();
            return (unwoven, build.Weave(unwoven).Image);
        })).Value;

    private static Dictionary<string, string> ReadSources()
    {
        var folder = Path.Combine(BuildPaths.Repository, "AssemblyToProcess");
        return Directory.GetFiles(folder, "*.cs").Concat(Directory.GetFiles(Path.Combine(folder, "Modern"), "*.cs"))
            .ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
    }
}
