using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Runs;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>
/// The owner of <see cref="MemoLifetime.Call"/> entries: one outermost call. The open ones form a list, which hangs on
/// the thread for self-contained methods and on the frame for all others.
/// </summary>
internal sealed class CallScope(MemoSite site, World world, object? firstInstance, CallScope? outer)
{
    // Most recursions stay on one instance, which then needs no place.
    private MemoTable? _firstTable = site.NewTable(owner: null, world);
    private object? _firstInstance = firstInstance;
    private Place? _otherInstances;

    /// <summary>Ended calls are left out, or a chain of calls that each start the next would pile them up.</summary>
    public CallScope? Outer { get; } = FirstOpen(outer);

    private MemoSite Site => site;

    private World World => world;

    public static CallScope? Innermost(MemoSite site) =>
        site.Has(SiteTraits.SelfContained) ? ThreadRunner.Current.Calls : Frame.Current?.Calls;

    public static CallScope? Find(MemoSite site, World world)
    {
        var scope = Innermost(site);
        while (scope is not null && (scope.Site != site || scope.World != world || scope._firstTable is null))
        {
            scope = scope.Outer;
        }

        return scope;
    }

    /// <summary>
    /// The table of the call that a self-contained method is inside, unless that began on another instance. Such a body
    /// cannot enter or leave an isolation, so there is no need to look for one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MemoTable? FindConfined(MemoSite site, object? instance, ThreadRunner thread)
    {
        for (var scope = thread.Calls; scope is not null; scope = scope.Outer)
        {
            if (scope.Site == site)
            {
                return scope._firstInstance == instance ? scope._firstTable : null;
            }
        }

        return null;
    }

    /// <summary>Clears the calls that the caller is inside. Those of other flows are out of anybody's reach.</summary>
    public static void ClearCurrent(World world)
    {
        for (var scope = Frame.Current?.Calls; scope is not null; scope = scope.Outer)
        {
            if (scope.World == world)
            {
                scope._firstTable?.Clear(resetStats: true);
                scope._otherInstances?.Clear();
            }
        }
    }

    public MemoTable? Table(object? instance, bool create)
    {
        if (instance == _firstInstance || !site.Has(SiteTraits.PerInstance))
        {
            return _firstTable;
        }

        var others = _otherInstances ?? (create ? AddOtherInstances() : null);
        return others?.Child(instance!, create)?.Table(site, create);
    }

    public void End()
    {
        Interlocked.Exchange(ref _firstTable, null)?.Clear(resetStats: false);
        Interlocked.Exchange(ref _otherInstances, null)?.End();
        _firstInstance = null;
    }

    private static CallScope? FirstOpen(CallScope? scope)
    {
        while (scope is { _firstTable: null })
        {
            scope = scope.Outer;
        }

        return scope;
    }

    private Place? AddOtherInstances()
    {
        Interlocked.CompareExchange(ref _otherInstances, new Place(world), null);
        if (Volatile.Read(ref _firstTable) is null)
        {
            // The call has ended on another thread, which may not have seen this place.
            _otherInstances = null;
        }

        return _otherInstances;
    }
}
