namespace Memoize.Fody.Planning.Unchanged;

/// <summary>The module's own types that a variable of a given type may hold.</summary>
internal sealed class Subtypes(ModuleDefinition module)
{
    private const string Object = "System.Object";
    private const string Enumerable = "System.Collections.Generic.IEnumerable`1";
    private const string Collection = "System.Collections.Generic.ICollection`1";

    private static readonly string[] Comparers =
    [
        "System.Collections.Generic.IComparer`1", "System.Collections.Generic.IEqualityComparer`1",
    ];

    // What the compiler generates is counted where it is made, or only wraps an array or a list.
    private readonly Lazy<ILookup<string?, (TypeDefinition Type, TypeReference Supertype)>> _bySupertype = new(() => (
        from type in module.GetTypes()
        where !CompilerNames.IsGenerated(type)
        from supertype in type.Self().Supertypes()
        select (type, supertype)).ToLookup(entry => entry.supertype.OpenName()));

    private readonly Dictionary<TypeDefinition, ILookup<string, MethodDefinition>> _virtualMethods = [];

    private readonly bool _hasFriends =
        module.Assembly.HasAttribute("System.Runtime.CompilerServices.InternalsVisibleToAttribute");

    public TypeReference AnyObject => module.TypeSystem.Object;

    public IEnumerable<TypeDefinition> Of(TypeReference type) => Matches(type).Select(entry => entry.Type).Distinct();

    /// <summary>The same types, with those type arguments that follow from the given type's.</summary>
    public IEnumerable<TypeReference> InstancesOf(TypeReference type) => Matches(type).Select(entry => entry.Type.Of(
        entry.Type.GenericParameters.Select(parameter => entry.Supertype.Arguments()
            .Zip(entry.Wanted.Arguments(), (declared, actual) => declared == parameter ? actual : null)
            .FirstOrDefault(actual => actual is not null) ?? parameter)));

    public IEnumerable<TypeDefinition> ComparersOf(TypeReference type) => Comparers
        .SelectMany(name => _bySupertype.Value[name])
        .Where(entry => Aliasing.MayBeSame(entry.Supertype.Arguments()[0], type)).Select(entry => entry.Type);

    /// <summary>The virtual methods with a name that the type and its subtypes declare or inherit.</summary>
    public IEnumerable<(TypeDefinition, MethodDefinition)> Methods(TypeReference type, string name, int parameters) =>
        from subtype in type.Definition() is { } own && CompilerNames.IsGenerated(own) ? [own] : Of(type)
        from method in ByName(subtype)[name]
        where method.Parameters.Count == parameters
        select (subtype, method);

    public IEnumerable<MethodDefinition> VirtualMethods(TypeDefinition type) => ByName(type).SelectMany(all => all);

    public bool IsOwn(TypeDefinition type) => type.Module == module;

    /// <summary>Whether the type inherits the method from another assembly, or another can override it.</summary>
    public bool MayLeadElsewhere(TypeDefinition type, MethodDefinition method) => method.Module != module
        || (!type.IsSealed && !method.IsFinal && IsVisibleElsewhere(type) && IsVisibleElsewhere(method.DeclaringType));

    public bool IsVisibleElsewhere(TypeDefinition type) => type.IsNested
        ? !type.IsNestedPrivate && (_hasFriends || !(type.IsNestedAssembly || type.IsNestedFamilyAndAssembly))
            && IsVisibleElsewhere(type.DeclaringType)
        : type.IsPublic || _hasFriends;

    private IEnumerable<Match> Matches(TypeReference type)
    {
        // A read-only wrapper hides the collection that it was made from.
        var wrapped = type.Container() is null && type.IsFramework() && type.IsCollection() && !type.IsImmutable()
            ? type.Supertypes().Where(supertype => supertype.OpenName() == Enumerable).SelectMany(Derived)
                .Where(entry => entry.Type.Supertypes().Any(supertype => supertype.OpenName() == Collection))
            : [];
        return Derived(type).Concat(wrapped);
    }

    private IEnumerable<Match> Derived(TypeReference type) =>
        type.IsArray || type.IsPointer || type.IsFunctionPointer ? [] : _bySupertype.Value[type.OpenName() ?? Object]
            .Where(entry => entry.Supertype.Arguments().Zip(type.Arguments(), Aliasing.MayBeSame).All(fits => fits))
            .Select(entry => new Match(entry.Type, entry.Supertype, type));

    // An interface's members are there for their default bodies, and for whether others can implement them.
    private ILookup<string, MethodDefinition> ByName(TypeDefinition type)
    {
        if (!_virtualMethods.TryGetValue(type, out var methods))
        {
            _virtualMethods[type] = methods = type.Supertypes().Select(supertype => supertype.Definition())
                .Where(owner => owner is not null && owner.FullName != Object
                    && (!owner.IsInterface || owner.Module == module))
                .SelectMany(owner => owner!.Methods)
                .Where(method => method.IsVirtual || method.HasOverrides)
                .ToLookup(method => method.ShortName());
        }

        return methods;
    }

    private sealed record Match(TypeDefinition Type, TypeReference Supertype, TypeReference Wanted);
}
