using ICSharpCode.Decompiler.Metadata;
using Memoize.Verifier.Loading;

namespace Memoize.Verifier.Inspection;

/// <summary>Gives the decompiler the same references as the checks. It copes with those that are missing.</summary>
internal sealed class DecompilerReferences(ReferenceLocator locator) : IAssemblyResolver, IDisposable
{
    private readonly Dictionary<string, PEFile?> files = [];

    public MetadataFile? Resolve(IAssemblyReference reference)
    {
        lock (files)
        {
            return files.TryGetValue(reference.Name, out var file)
                ? file
                : files[reference.Name] = locator.Find(reference.Name) is { } path ? new PEFile(path) : null;
        }
    }

    public MetadataFile? ResolveModule(MetadataFile mainModule, string moduleName) => null;

    public Task<MetadataFile?> ResolveAsync(IAssemblyReference reference) => Task.FromResult(Resolve(reference));

    public Task<MetadataFile?> ResolveModuleAsync(MetadataFile mainModule, string moduleName) =>
        Task.FromResult(ResolveModule(mainModule, moduleName));

    public IDisposable? BeginSnapshot() => null;

    public void Dispose()
    {
        foreach (var file in files.Values)
        {
            file?.Dispose();
        }
    }
}
