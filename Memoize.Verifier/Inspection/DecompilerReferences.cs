using ICSharpCode.Decompiler.Metadata;
using Memoize.Verifier.Loading;

namespace Memoize.Verifier.Inspection;

/// <summary>Gives the decompiler the same references as the checks. It copes with those that are missing.</summary>
internal sealed class DecompilerReferences(ReferenceLocator locator) : IAssemblyResolver, IDisposable
{
    private readonly Dictionary<string, PEFile?> _files = [];

    public MetadataFile? Resolve(IAssemblyReference reference)
    {
        lock (_files)
        {
            return _files.TryGetValue(reference.Name, out var file)
                ? file
                : _files[reference.Name] = locator.Find(reference.Name) is { } path ? new PEFile(path) : null;
        }
    }

    public MetadataFile? ResolveModule(MetadataFile mainModule, string moduleName) => null;

    public Task<MetadataFile?> ResolveAsync(IAssemblyReference reference) => Task.FromResult(Resolve(reference));

    public Task<MetadataFile?> ResolveModuleAsync(MetadataFile mainModule, string moduleName) =>
        Task.FromResult(ResolveModule(mainModule, moduleName));

    public IDisposable? BeginSnapshot() => null;

    public void Dispose()
    {
        foreach (var file in _files.Values)
        {
            file?.Dispose();
        }
    }
}
