namespace Memoize.Verifier.Loading;

/// <summary>
/// Finds the file of a referenced assembly: among those the user named, beside the input, in the packages that the
/// input was built with, and last in its framework.
/// </summary>
internal sealed class ReferenceLocator
{
    private readonly List<string> places;

    public ReferenceLocator(string assemblyPath, TargetFramework? framework, IReadOnlyList<string> references)
    {
        var packages = new RestoredPackages(assemblyPath);
        places =
        [
            .. references,
            Path.GetDirectoryName(assemblyPath)!,
            .. packages.Assemblies(),
            .. FrameworkFolders.Of(framework, packages.Roots),
        ];
    }

    public string? Find(string name) => places
        .SelectMany(place => Path.GetFileNameWithoutExtension(place).Equals(name, StringComparison.OrdinalIgnoreCase)
            && File.Exists(place)
                ? [place]
                : new[] { Path.Combine(place, $"{name}.dll"), Path.Combine(place, $"{name}.exe") })
        .FirstOrDefault(File.Exists);
}
