namespace Memoize.Fody.Planning.Sharing;

/// <summary>Finds the code of a module that runs without being named by a call.</summary>
internal sealed class Inheritance(ModuleDefinition module)
{
    private ILookup<TypeDefinition?, TypeDefinition>? _subtypes;

    /// <summary>The module's types that derive from one of its types, in an order that moving them keeps.</summary>
    public IEnumerable<TypeDefinition> SubtypesOf(TypeDefinition type) => (_subtypes ??= module.GetTypes()
        .OrderBy(subtype => subtype.FullName, StringComparer.Ordinal)
        .SelectMany(subtype => subtype.Supertypes().Skip(1), (subtype, supertype) => (Sub: subtype, Super: supertype))
        .ToLookup(pair => pair.Super.GetElementType() as TypeDefinition, pair => pair.Sub))[type].Distinct();

    /// <summary>What a call of one of the module's virtual methods may run in its place.</summary>
    public IEnumerable<MethodDefinition> OverridesOf(MethodDefinition method) => SubtypesOf(method.DeclaringType)
        .Append(method.DeclaringType)
        .SelectMany(LineageOf)
        .Distinct()
        .SelectMany(type => InOrder(type.Methods.Where(candidate => candidate != method && Fills(candidate, method))));

    /// <summary>
    /// The methods through which another assembly can call a type: <c>ToString</c>, <c>CompareTo</c>, a state
    /// machine's <c>MoveNext</c> and the like.
    /// </summary>
    public IEnumerable<MethodDefinition> CallbacksOf(TypeDefinition type)
    {
        var slots = type.Supertypes().Select(supertype => supertype.Definition()).OfType<TypeDefinition>()
            .Where(supertype => supertype.Module != module)
            .SelectMany(supertype => supertype.Methods.Where(method => method.IsVirtual))
            .ToList();
        return LineageOf(type).SelectMany(owner =>
            InOrder(owner.Methods.Where(method => slots.Exists(slot => Fills(method, slot)))));
    }

    // By name and count: a needless match only retires results early.
    private static bool Fills(MethodDefinition method, MethodDefinition slot) =>
        method.HasBody && (method.IsVirtual || method.HasOverrides || (method.IsStatic && slot.IsStatic))
        && method.ShortName() == slot.ShortName() && method.Parameters.Count == slot.Parameters.Count;

    private static IEnumerable<MethodDefinition> InOrder(IEnumerable<MethodDefinition> methods) =>
        methods.OrderBy(method => method.FullName, StringComparer.Ordinal);

    // An interface's method may be implemented by a base class that does not list the interface.
    private static IEnumerable<TypeDefinition> LineageOf(TypeDefinition type)
    {
        for (var owner = type; owner is not null; owner = owner.BaseType?.GetElementType() as TypeDefinition)
        {
            yield return owner;
        }
    }
}
