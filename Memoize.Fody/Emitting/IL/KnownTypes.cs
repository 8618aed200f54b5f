using Fody;

namespace Memoize.Fody.Emitting.IL;

/// <summary>
/// The run-time library and the framework, as the woven project references them. Nothing is taken from the runtime
/// that the build itself runs on.
/// </summary>
internal sealed class KnownTypes(ModuleDefinition module, ModuleDefinition library)
{
    private static readonly string[] Facades = ["System.Runtime", "System.Threading", "netstandard", "mscorlib"];

    private readonly Dictionary<TypeReference, TypeReference> _imported = [];
    private readonly Dictionary<string, TypeDefinition?> _framework = [];
    private readonly MemberIndex _members = new(module);
    private Func<TypeReference, TypeReference>? _importLeaf;

    public MethodReferences Methods => field ??= new(Import);

    public TypeReference Void => module.TypeSystem.Void;

    public TypeReference Object => module.TypeSystem.Object;

    public TypeReference Boolean => module.TypeSystem.Boolean;

    public TypeReference Token => Framework(TypeFacts.CancellationToken);

    /// <summary>A type of <c>Memoize.CompilerServices</c>.</summary>
    public TypeReference Service(string name, params TypeReference[] arguments) =>
        Library("CompilerServices." + name + (arguments.Length > 0 ? "`" + arguments.Length : "")).Of(arguments);

    public TypeReference Library(string name) => library.GetType("Memoize." + name) ?? throw Missing(name);

    public TypeDefinition Framework(string name) => TryFramework(name) ?? throw Missing(name);

    public TypeDefinition? TryFramework(string name)
    {
        if (!_framework.TryGetValue(name, out var type))
        {
            var dot = name.LastIndexOf('.');
            _framework[name] = type = Facades.Select(facade => new AssemblyNameReference(facade, null))
                .Prepend(module.TypeSystem.CoreLibrary)
                .Where(scope => scope is not AssemblyNameReference assembly || Exists(assembly))
                .Select(scope => new TypeReference(name.Substring(0, dot), name.Substring(dot + 1), module, scope))
                .Select(reference => reference.Resolve())
                .FirstOrDefault(definition => definition is { IsPublic: true });
        }

        return type;
    }

    /// <summary>A method that a type declares or inherits.</summary>
    public MethodUse Method(TypeReference type, string name, Func<MethodDefinition, bool>? overload = null)
    {
        for (var owner = type; owner?.Definition() is { } definition; owner = BaseOf(owner, definition))
        {
            if (_members.Named(definition, name).OfType<MethodDefinition>()
                .FirstOrDefault(method => (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly)
                    && overload?.Invoke(method) != false) is { } found)
            {
                return new MethodUse(found, owner, []);
            }
        }

        throw Missing($"{type.Name}.{name}");
    }

    public MethodUse Constructor(TypeReference type, int parameters) =>
        Method(type, ".ctor", method => method.Parameters.Count == parameters);

    public FieldUse Field(TypeReference type, string name) => new(
        _members.Named(type.Resolve(), name).OfType<FieldDefinition>().FirstOrDefault() ?? throw Missing(name), type);

    /// <summary>
    /// Makes a type usable in the woven module, naming each part by the assembly that defines it there.
    /// </summary>
    public TypeReference Import(TypeReference type) => type.Rewrite(_importLeaf ??= ImportLeaf);

    private static TypeReference? BaseOf(TypeReference type, TypeDefinition definition) =>
        definition.BaseType is null ? null : Substitution.On(type).Apply(definition.BaseType);

    private static WeavingException Missing(string name)
    {
        var error = SetupErrors.VersionMismatch(name);
        return new WeavingException($"{error.Code}: {error.Message}");
    }

    private TypeReference ImportLeaf(TypeReference leaf)
    {
        if (leaf.IsGenericParameter || leaf.Module == module)
        {
            return leaf;
        }

        if (!_imported.TryGetValue(leaf, out var reference))
        {
            // The library is built for an older framework, so its references are looked up again in the project's.
            _imported[leaf] = reference = module.ImportReference(leaf.Resolve() ?? leaf);
        }

        return reference;
    }

    private bool Exists(AssemblyNameReference assembly) => module.AssemblyResolver.Resolve(assembly) is not null;
}
