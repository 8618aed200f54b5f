using Mono.Cecil;

namespace Tests.Weaving.Harness;

/// <summary>
/// Resolves as Fody does: by name alone, among the compiler's references, and to null if it is not there.
/// </summary>
internal sealed class ReferenceResolver : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition?> _read = [];

    public static IReadOnlyList<string> Paths { get; } =
        [.. Directory.GetFiles(BuildPaths.ReferenceAssemblies, "*.dll"), typeof(MemoizeAttribute).Assembly.Location];

    public AssemblyDefinition? Resolve(AssemblyNameReference name)
    {
        if (!_read.TryGetValue(name.Name, out var assembly))
        {
            var path = Paths.FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == name.Name);
            _read[name.Name] = assembly = path is null
                ? null
                : AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
        }

        return assembly;
    }

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (var assembly in _read.Values)
        {
            assembly?.Dispose();
        }
    }
}
