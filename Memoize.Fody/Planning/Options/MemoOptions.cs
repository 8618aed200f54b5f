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
    public SiteTraits Lifetime { get; init; }

    public bool IgnoreThis { get; init; }

    public bool IgnoreIsolation { get; init; }

    public bool VaryByCulture { get; init; }

    public bool GrowStack { get; init; }

    public bool Distributed { get; init; }

    public string? Key { get; init; }

    public string? Copy { get; init; }

    public string? Store { get; init; }

    public SiteTraits Traits => Lifetime
        | If(MaxSize is not null, SiteTraits.MaxSize)
        | If(ExpireAfter is not null, SiteTraits.ExpireAfter)
        | If(ExpireAfterIdle is not null, SiteTraits.ExpireAfterIdle)
        | If(ExpireAfterUses is not null, SiteTraits.ExpireAfterUses)
        | If(RefreshAfter is not null, SiteTraits.RefreshAfter)
        | If(IgnoreIsolation, SiteTraits.IgnoreIsolation)
        | If(GrowStack, SiteTraits.GrowStack)
        | If(Distributed, SiteTraits.Distributed)
        | If(Copy is not null, SiteTraits.Copy)
        | If(Store is not null, SiteTraits.Store);

    private static SiteTraits If(bool isSet, SiteTraits trait) => isSet ? trait : SiteTraits.None;
}
