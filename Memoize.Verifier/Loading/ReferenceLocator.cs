namespace Memoize.Verifier.Loading;

/// <summary>
/// Finds the file of a referenced assembly: among those the user named, beside the input, in the packages that the
/// input was built with, and in its framework.
/// </summary>
internal sealed class ReferenceLocator
{
    private readonly List<string> _places;

    public ReferenceLocator(string assemblyPath, TargetFramework? framework, IReadOnlyList<string> references)
    {
        var packages = new RestoredPackages(assemblyPath);
        _places =
        [
            .. references,
            Path.GetDirectoryName(assemblyPath)!,
            .. packages.Assemblies(),
            .. FrameworkFolders.Of(framework, packages.Roots),
        ];
        if (framework?.Identifier == ".NETCoreApp")
        {
            // The tool's own run-time library serves a lone file, as woven code must run on every later one.
            _places.Add(typeof(MemoizeAttribute).Assembly.Location);
        }
    }

    public string? Find(string name) => _places
        .SelectMany(place => Path.GetFileNameWithoutExtension(place).Equals(name, StringComparison.OrdinalIgnoreCase)
            && File.Exists(place)
                ? [place]
                : new[] { Path.Combine(place, $"{name}.dll"), Path.Combine(place, $"{name}.exe") })
        .FirstOrDefault(File.Exists);
}
