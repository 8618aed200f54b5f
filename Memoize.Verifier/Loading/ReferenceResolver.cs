using Mono.Cecil;

namespace Memoize.Verifier.Loading;

/// <summary>Gives Cecil one assembly for each name, so that every type has exactly one definition.</summary>
internal sealed class ReferenceResolver : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> _assemblies = new(StringComparer.OrdinalIgnoreCase);
    private readonly RememberingResolver _types;
    private ReferenceLocator? _locator;

    public ReferenceResolver() => _types = new RememberingResolver(this);

    public ReaderParameters ReaderParameters => new() { AssemblyResolver = this, MetadataResolver = _types };

    /// <summary>Starts resolving. Where to look depends on the module, which needs a resolver to be read.</summary>
    public void Serve(ModuleDefinition module, ReferenceLocator references)
    {
        _assemblies[module.Assembly.Name.Name] = module.Assembly;
        _locator = references;
    }

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public AssemblyDefinition Resolve(AssemblyNameReference name)
    {
        if (!_assemblies.TryGetValue(name.Name, out var assembly))
        {
            var path = _locator?.Find(name.Name) ?? throw new UnusableInputException(
                $"its reference {name.Name} was not found; name that file or its folder with --reference");
            _assemblies[name.Name] = assembly = Read(path);
        }

        return assembly;
    }

    public void Dispose()
    {
        foreach (var assembly in _assemblies.Values)
        {
            assembly.Dispose();
        }
    }

    private AssemblyDefinition Read(string path)
    {
        try
        {
            return AssemblyDefinition.ReadAssembly(path, ReaderParameters);
        }
        catch (Exception exception) when (exception is BadImageFormatException or EndOfStreamException)
        {
            throw new UnusableInputException($"its reference {path} is damaged or not a .NET assembly");
        }
    }

    // Cecil searches a facade's thousands of type forwarders afresh for each use of a type.
    private sealed class RememberingResolver(IAssemblyResolver assemblies) : MetadataResolver(assemblies)
    {
        private readonly Dictionary<TypeReference, TypeDefinition?> _definitions = [];

        public override TypeDefinition? Resolve(TypeReference type)
        {
            var element = type.GetElementType();
            return _definitions.TryGetValue(element, out var known)
                ? known
                : _definitions[element] = base.Resolve(type);
        }
    }
}
