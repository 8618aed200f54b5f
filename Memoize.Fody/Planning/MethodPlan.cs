using Memoize.CompilerServices;
using Memoize.Fody.Planning.Closures;
using Memoize.Fody.Planning.Helpers;
using Memoize.Fody.Planning.Keys;
using Memoize.Fody.Planning.Options;
using Memoize.Fody.Planning.Sharing;

namespace Memoize.Fody.Planning;

/// <summary>
/// All that is decided about one marked method. Its types are written as the method itself sees them.
/// </summary>
internal sealed record MethodPlan(
    Signature Signature,
    MemoOptions Options,
    KeyPlan Key,
    MethodUse? Copy,
    StorePlan? Store,
    ClosurePlan? Closure,
    MethodDefinition? Setter,
    MethodTraits Traits)
{
    public MethodDefinition Method => Signature.Method;

    /// <summary>Null unless the method is distributed.</summary>
    public SharingPlan? Sharing { get; init; }

    /// <summary>
    /// The parameters, at most four and in their order, that the recursion passes on and that nothing in the body can
    /// write to. A nested call that gets the same references may reuse their key.
    /// </summary>
    public IReadOnlyList<ParameterPlan> Unchanged { get; init; } = [];

    /// <summary>Whether the library gets every call as an object, to run the body later or elsewhere.</summary>
    public bool IsDeferred => Signature.Result.IsAsync || Options.Distributed || Has(MethodTraits.RefreshAfter);

    /// <summary>The arguments that the body gets copies of, since its result may read them after the call.</summary>
    public IEnumerable<ParameterPlan> Detached => Has(MethodTraits.Sequence) && Key.Selector is null
        ? Key.Inputs.Where((_, index) => Key.Parts[index].MayHoldContent)
        : [];

    /// <summary>Whether the same goes for the struct that the method runs on.</summary>
    public bool DetachesThis => Has(MethodTraits.Sequence) && Key.This is not null;

    public bool Has(MethodTraits anyOf) => (Traits & anyOf) != 0;
}
