using System.Runtime.CompilerServices;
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
    public const SiteTraits Noted = Guarded | SiteTraits.ExpireAfter | SiteTraits.Distributed;

    /// <summary>The miss path gets every synchronous call as an object.</summary>
    public const SiteTraits Deferred = SiteTraits.RefreshAfter | SiteTraits.Distributed;

    private const SiteTraits NotInlined = Placed | Guarded | SiteTraits.Copy;
    private const SiteTraits NotSolo = NotInlined & ~SiteTraits.CallLifetime | Noted;
    private const SiteTraits Ownership = SiteTraits.PerInstance | SiteTraits.TablesInField;

    /// <summary>Whether woven code can find the table, and serve its plain entries, without a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInlined(SiteTraits traits) =>
        (traits & NotInlined) == 0 && (traits & Ownership) != SiteTraits.PerInstance;

    /// <summary>Whether entries may lie in a <see cref="Grid{TKey, TValue}"/>, which has no ranks or notes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayHaveGrid(SiteTraits traits) =>
        (traits & (SiteTraits.Recursive | SiteTraits.MaxSize | Noted)) == SiteTraits.Recursive;

    /// <summary>Whether a miss can be a <see cref="Runs.SoloRun{TKey, TValue}"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayRunSolo(SiteTraits traits) =>
        (traits & (NotSolo | SiteTraits.SelfContained)) == SiteTraits.SelfContained;

    /// <summary>Whether a miss can be a solo run with a frame, for a body that calls code out of sight.</summary>
    public static bool MayRunSoloInFrame(SiteTraits traits) => (traits & (NotSolo | SiteTraits.SelfContained)) == 0;

    /// <summary>Whether the table of an outermost call is only ever used by its thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsConfined(SiteTraits traits) => (traits & SiteTraits.CallLifetime) != 0 && MayRunSolo(traits);
}
