using Memoize.CompilerServices;
using Memoize.Loading;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Sharing;

/// <summary>A distributed member, as the shared level sees it. Durations are in ticks; zero means unset.</summary>
internal sealed class SharedMember(Member member, Type valueType)
{
    private int _hasSaidUnconfigured;

    public string Name => member.Options.Name;

    /// <summary>The member's assembly, type, name and parameters, which outlast edits to its code.</summary>
    public string Identity => member.Options.Identity!;

    public string Fingerprint => member.Options.Fingerprint!;

    /// <summary>Those of the declaring type, then the method's own.</summary>
    public Type[] TypeArguments => member.Woven.GetType().GenericTypeArguments;

    /// <summary>The returned or awaited type, with any <c>out</c> values.</summary>
    public Type ValueType => member.Has(MethodTraits.Async) ? valueType.GenericTypeArguments[0] : valueType;

    public long ExpireAfter => member.ProcessCache!.ExpireAfter;

    public long ExpireAfterIdle => member.Options.ExpireAfterIdle;

    public long RefreshAfter => member.Options.RefreshAfter;

    public long MaxWait => member.Options.MaxWait;

    /// <summary>The hook of <c>MemoCache.Clear</c> and of setters.</summary>
    public static void Cleared(Member? cleared)
    {
        if (cleared?.Shared is SharedMember shared && SharedLevel.Current is { } level)
        {
            Tell(shared, () => level.Clear(shared));
        }
    }

    public static SharedMember Of(Member distributed) => (SharedMember)distributed.Shared!;

    /// <summary>Names a call now, and returns what invalidates it. Null if there is no shared level here.</summary>
    public Action? PrepareToInvalidate(object?[] keyValues) =>
        SharedLevel.Current?.PrepareToInvalidate(this, keyValues) is { } invalidate
            ? () => Tell(invalidate, invalidate)
            : null;

    public void DropEntries() => member.ProcessCache!.Clear(resetStats: false);

    /// <summary>Call in place of the body. Returns null if the load is none of the shared level's business.</summary>
    public (SharedLevel Level, LocalRun Run)? Begin(object?[] keyValues, LoadContext? context)
    {
        if (context is not { Details.Cache: { } cache } || cache.Home != member.ProcessCache)
        {
            return null;
        }

        if (SharedLevel.Installed is { } level)
        {
            var isApart = AmbientMode.Isolation != Isolation.Process || cache != member.ProcessCache;
            return (level, new LocalRun(this, keyValues, context, isApart));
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

    // Until a transaction ends, other machines can share the old value again.
    private static void Tell(object subject, Action invalidate)
    {
        AmbientTransaction.OfInvalidation()?.Hold(subject, () => invalidate);
        invalidate();
    }
}
