using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>Groups of traits that the library treats alike.</summary>
internal static class TraitSets
{
    /// <summary>The entries live somewhere other than the process or the instance.</summary>
    public const SiteTraits Placed =
        SiteTraits.CallLifetime | SiteTraits.ScopeLifetime | SiteTraits.TransactionLifetime | SiteTraits.Store;

    /// <summary>Every hit must ask the entry's note.</summary>
    public const SiteTraits Guarded =
        SiteTraits.ExpireAfterIdle | SiteTraits.ExpireAfterUses | SiteTraits.RefreshAfter | SiteTraits.WeakKeys
        | SiteTraits.Sequence;

    /// <summary>Every entry has a note.</summary>
    public const SiteTraits Noted = Guarded | SiteTraits.ExpireAfter;

    /// <summary>The inlined hit path cannot serve the method.</summary>
    public const SiteTraits NotInlined = Placed | Guarded | SiteTraits.Copy;
}
