using Memoize.CompilerServices;
using Memoize.Fody.Finding;
using Memoize.Fody.Planning.Closures;
using Memoize.Fody.Planning.Helpers;
using Memoize.Fody.Planning.Keys;
using Memoize.Fody.Planning.Options;
using Memoize.Fody.Planning.Sharing;

namespace Memoize.Fody.Planning;

/// <summary>Turns a marked member into a plan, or into the reasons why there is none. It changes nothing.</summary>
internal sealed class MethodPlanner(MemberIndex index, WeaverSettings settings)
{
    private readonly ClosurePlanner _closures = new(index);
    private readonly KeyEqualityRule _keyEquality = new(index);

    public MethodPlan? Plan(MarkedMember member, List<Error> errors)
    {
        if (!member.Method.HasBody)
        {
            errors.Add(ShapeErrors.NoBody);
            return null;
        }

        var signature = SignatureReader.Read(member.Method);
        var options = OptionsReader.Read(member.Attribute, settings, errors);
        errors.AddRange(ShapeRules.Check(signature, options));
        errors.AddRange(OptionRules.Check(signature, options));
        if (member.Setter is null && InheritsSetter(member.Method))
        {
            errors.Add(ShapeErrors.InheritedSetter);
        }

        var helpers = new HelperBinder(signature, new NameScope(index, signature), errors);
        var key = KeyPlanner.Plan(signature, options, helpers, errors);
        errors.AddRange(_keyEquality.Check(member.Method, key));
        errors.AddRange(SharingRules.Check(signature, options, key));
        var copy = options.Copy is null ? null : helpers.BindCopy(options.Copy);
        var store = options.Store is null ? null : helpers.BindStore(options.Store);
        if (errors.Count > 0)
        {
            return null;
        }

        var closure = signature.Receiver == Receiver.Closure ? _closures.Plan(signature) : null;
        var traits = options.Traits | PlaceTraits(signature, options)
            | (IsLazy(signature, key) ? MethodTraits.Sequence : MethodTraits.None)
            | (signature.Result.IsAsync ? MethodTraits.Async : MethodTraits.None)
            | (closure is { Home: { Parameter: not null, Path: [] } } ? MethodTraits.ClosureOnStack : MethodTraits.None)
            | (key.Parts.Any(part => part is WeakPart) ? MethodTraits.WeakKeys : MethodTraits.None);
        return new MethodPlan(signature, options, key, copy, store, closure, member.Setter, traits);
    }

    // The library copies arguments only under this trait. It slows a hit, so a result that is not itself replayed has
    // it only if there is something to copy.
    private static bool IsLazy(Signature signature, KeyPlan key) => signature.Result.IsSequence
        || ((key.This is { MayHoldContent: true } || (key.Selector is null && key.Parts.Any(p => p.MayHoldContent)))
            && LazyTypes.AreIn(signature));

    private static MethodTraits PlaceTraits(Signature signature, MemoOptions options) => signature.Receiver switch
    {
        Receiver.Closure => MethodTraits.PerInstance | MethodTraits.CachesInField,
        Receiver.Object when !options.IgnoreThis =>
            signature.Method.DeclaringType is { IsInterface: false, IsAutoLayout: true }
                ? MethodTraits.PerInstance | MethodTraits.CachesInField
                : MethodTraits.PerInstance,
        _ => MethodTraits.None,
    };

    private bool InheritsSetter(MethodDefinition getter)
    {
        if (getter is not { IsGetter: true, IsVirtual: true, IsNewSlot: false })
        {
            return false;
        }

        foreach (var type in getter.DeclaringType.Self().Supertypes().Skip(1))
        {
            var overridden = type.Definition() is { IsInterface: false } definition
                ? index.Named(definition, DisplayNames.Simple(getter)).OfType<PropertyDefinition>()
                    .FirstOrDefault(property => HasSameIndices(property, type, getter))
                : null;
            if (overridden is { SetMethod.IsPrivate: false } or { GetMethod.IsNewSlot: true })
            {
                // An init accessor, which has a modifier, cannot run once the object is in use.
                return overridden.SetMethod is { IsPrivate: false, ReturnType.IsRequiredModifier: false };
            }
        }

        return false;
    }

    private static bool HasSameIndices(PropertyDefinition property, TypeReference owner, MethodDefinition getter) =>
        property.Parameters.Count == getter.Parameters.Count && getter.Parameters.All(parameter => TypeMatcher.Same(
            Substitution.On(owner).Apply(property.Parameters[parameter.Index].ParameterType), parameter.ParameterType));
}
