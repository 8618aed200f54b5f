using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Options;

/// <summary>The options of one <c>[Memoize]</c>. Durations are in ticks, and null means unset.</summary>
internal sealed record MemoOptions
{
    public int? MaxSize { get; init; }

    public long? ExpireAfter { get; init; }

    public long? ExpireAfterIdle { get; init; }

    public int? ExpireAfterUses { get; init; }

    public long? RefreshAfter { get; init; }

    public long? MaxWait { get; init; }

    /// <summary>One of the lifetime traits, or none.</summary>
    public MethodTraits Lifetime { get; init; }

    public bool IgnoreThis { get; init; }

    public bool IgnoreIsolation { get; init; }

    public bool VaryByCulture { get; init; }

    public bool GrowStack { get; init; }

    public bool Distributed { get; init; }

    public string? Key { get; init; }

    public string? Copy { get; init; }

    public string? Store { get; init; }

    public MethodTraits Traits => Lifetime
        | If(MaxSize is not null, MethodTraits.MaxSize)
        | If(ExpireAfter is not null, MethodTraits.ExpireAfter)
        | If(ExpireAfterIdle is not null, MethodTraits.ExpireAfterIdle)
        | If(ExpireAfterUses is not null, MethodTraits.ExpireAfterUses)
        | If(RefreshAfter is not null, MethodTraits.RefreshAfter)
        | If(IgnoreIsolation, MethodTraits.IgnoreIsolation)
        | If(GrowStack, MethodTraits.GrowStack)
        | If(Distributed, MethodTraits.Distributed)
        | If(Copy is not null, MethodTraits.Copy)
        | If(Store is not null, MethodTraits.Store);

    private static MethodTraits If(bool isSet, MethodTraits trait) => isSet ? trait : MethodTraits.None;
}
