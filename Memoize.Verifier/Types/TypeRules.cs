using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>
/// Which type may stand for which (ECMA-335, I.8.7). These are the rules of correct IL, not the narrower ones of
/// verifiable IL, because a moved body may hold unsafe code, spans and ref returns.
/// </summary>
internal sealed class TypeRules(ModuleDefinition module)
{
    private readonly ModuleDefinition _coreLibrary = GenericContext.Resolve(module.TypeSystem.Object).Module;

    public NamedType System(string name, params IlType[] arguments) => new(
        _coreLibrary.GetType($"System.{name}")
            ?? throw new FaultException(Rule.Reference, $"{_coreLibrary.Name} has no type System.{name}"),
        [.. arguments]);

    /// <summary>Whether a value on the stack may be stored in, passed as or returned as the target.</summary>
    public bool Fits(IlType value, IlType target) => value == target || (value.Kind(), target.Kind()) switch
    {
        (StackKind.Reference, StackKind.Reference) => Casts(value, target),
        (StackKind.Address, StackKind.Address) => ((RefTo)value).Element.IsStoredLike(((RefTo)target).Element),
        (StackKind.Int32, StackKind.NativeInt) or (StackKind.NativeInt, StackKind.Address) => true,
        (StackKind.Address, StackKind.NativeInt) => target is PointerType,
        var (from, to) => from == to && from != StackKind.Value,
    };

    /// <summary>The type of a stack slot that two paths fill, or null if there is none.</summary>
    public IlType? Join(IlType first, IlType second)
    {
        if (first != second && first.IsReference() && second.IsReference())
        {
            return new OneOf(OneOf.Split(first).Union(OneOf.Split(second)));
        }

        return Fits(second, first) ? first : Fits(first, second) ? second : null;
    }

    /// <summary>Whether the value, boxed if need be, is an instance of the target.</summary>
    public bool Casts(IlType value, IlType target) => value switch
    {
        NullType => true,
        OneOf many => many.Alternatives.All(alternative => Casts(alternative, target)),
        Boxed boxed => Casts(boxed.Value, target),
        _ when target == System("Object") => true,
        _ => value.Supertypes().Any(supertype => supertype == target || Varies(supertype, target)),
    };

    private bool Varies(IlType value, IlType target) => (value, target) switch
    {
        (ArrayOf from, ArrayOf to) => from.Rank == to.Rank && ElementCasts(from.Element, to.Element),
        (ArrayOf { Rank: 0 } from, NamedType { Arguments: [var element] } to) =>
            IsListInterface(to) && ElementCasts(from.Element, element),
        (ArrayOf, _) => Casts(System("Array"), target),
        (NamedType from, NamedType to) when from.Definition == to.Definition =>
            from.Definition.GenericParameters.All(parameter =>
                ArgumentVaries(parameter, from.Arguments[parameter.Position], to.Arguments[parameter.Position])),
        _ => false,
    };

    private bool ArgumentVaries(GenericParameter parameter, IlType from, IlType to) =>
        from == to
        || (parameter.IsCovariant && from.IsReference() && Casts(from, to))
        || (parameter.IsContravariant && to.IsReference() && Casts(to, from));

    private bool ElementCasts(IlType from, IlType to) =>
        from.IsStoredLike(to) || (from.IsReference() && Casts(from, to));

    private static bool IsListInterface(NamedType type) =>
        type.Definition is
        {
            Namespace: "System.Collections.Generic",
            Name: "IEnumerable`1" or "ICollection`1" or "IList`1" or "IReadOnlyCollection`1" or "IReadOnlyList`1",
        };
}
