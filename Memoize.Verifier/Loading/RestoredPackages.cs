using System.Text.Json;
using System.Text.Json.Nodes;

namespace Memoize.Verifier.Loading;

/// <summary>A class library's packages are not copied beside it. Its <c>.deps.json</c> says where they are.</summary>
internal sealed class RestoredPackages(string assemblyPath)
{
    /// <summary>The folders that hold restored packages: the project's own first, then the user's.</summary>
    public IReadOnlyList<string> Roots { get; } = [.. RootsOfProject(assemblyPath).Concat(RootsOfUser()).Distinct()];

    public IEnumerable<string> Assemblies()
    {
        var manifest = Read(Path.ChangeExtension(assemblyPath, ".deps.json"));
        return
            from target in Entries(manifest?["targets"])
            from library in Entries(target.Value)
            let folder = manifest?["libraries"]?[library.Key]?["path"]?.ToString()
            where folder is not null
            from asset in Entries(library.Value?["runtime"])
            from root in Roots
            select Path.Combine(root, folder, asset.Key);
    }

    private static IEnumerable<string> RootsOfProject(string assemblyPath)
    {
        for (var folder = Directory.GetParent(assemblyPath); folder is not null; folder = folder.Parent)
        {
            if (Read(Path.Combine(folder.FullName, "obj", "project.assets.json")) is { } assets)
            {
                return Entries(assets["packageFolders"]).Select(entry => entry.Key);
            }
        }

        return [];
    }

    private static IEnumerable<string> RootsOfUser()
    {
        if (Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } configured)
        {
            yield return configured;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        yield return Path.Combine(home, ".nuget", "packages");
    }

    private static JsonObject Entries(JsonNode? node) => node as JsonObject ?? [];

    private static JsonObject? Read(string path)
    {
        try
        {
            return File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) as JsonObject : null;
        }
        catch (JsonException)
        {
            throw new UnusableInputException($"{path} is not valid JSON; rebuild the project");
        }
    }
}
