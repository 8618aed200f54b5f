using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Runs;

namespace Memoize.Sharing;

/// <summary>A distributed member, as the shared level sees it. Durations are in ticks; zero means unset.</summary>
internal sealed class SharedMember(MemoSite site, Type valueType)
{
    private int _hasSaidUnconfigured;

    public string Name => site.Options.Name;

    /// <summary>The member's assembly, type, name and parameters, which outlast edits to its code.</summary>
    public string Identity => site.Options.Identity!;

    public string Fingerprint => site.Options.Fingerprint!;

    /// <summary>Those of the declaring type, then the method's own.</summary>
    public Type[] TypeArguments => site.GetType().GenericTypeArguments;

    /// <summary>The returned or awaited type, with any <c>out</c> values.</summary>
    public Type ValueType => valueType;

    public long ExpireAfter => site.ProcessTable!.Parts?.Notes?.ExpireAfter ?? 0;

    public long ExpireAfterIdle => site.Options.ExpireAfterIdle;

    public long RefreshAfter => site.Options.RefreshAfter;

    public long MaxWait => site.Options.MaxWait;

    /// <summary>The hook of <c>MemoCache.Clear</c> and of setters.</summary>
    public static void Cleared(MemoSite? site)
    {
        if (site is ISharedSite shared)
        {
            SharedLevel.Current?.Clear(shared.Member);
        }
    }

    /// <summary>The hook of <c>Memo.Invalidate</c>. Returns whether this process had the entry.</summary>
    public static bool Invalidate(MemoSite site, object? target, object?[] arguments)
    {
        var wasThere = site.Invalidate(target, arguments);
        if (site is ISharedSite shared)
        {
            SharedLevel.Current?.Invalidate(shared.Member, site.KeyValuesOf(target, arguments));
        }

        return wasThere;
    }

    public void DropEntries() => site.ProcessTable!.Clear(resetStats: false);

    /// <summary>Call in place of the body. Returns null if the run is none of the shared level's business.</summary>
    public (SharedLevel Level, LocalRun Run)? Begin(object?[] keyValues)
    {
        if (Frame.Current is not { Table: { } table } frame || table != site.ProcessTable)
        {
            return null;
        }

        if (SharedLevel.Installed is { } level)
        {
            return (level, new LocalRun(this, keyValues, frame, Region.CurrentWorld != World.Process));
        }

        if (Interlocked.Exchange(ref _hasSaidUnconfigured, 1) == 0)
        {
            Warning.Write(
                "{0} has Distributed = true, but no shared level is set up, so it is cached in memory only. "
                + "Call DistributedMemo.Use, services.AddDistributedMemo or SqliteMemo.Use at start-up.",
                Name);
        }

        return null;
    }
}
