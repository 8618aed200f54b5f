using Memoize.Distributed.Calls;
using Memoize.Distributed.Invalidation;
using Memoize.Distributed.Storage;
using Memoize.Sharing;
using ZiggyCreatures.Caching.Fusion;

namespace Memoize.Distributed;

/// <summary>A shared level that is set up, until it is disposed. Of several, the latest serves the calls.</summary>
internal sealed class Installation : IDisposable
{
    private static readonly List<FusionLevel> s_levels = [];

    private FusionLevel? _level;

    public Installation(IFusionCache cache, Reporter reporter, TimeProvider time)
    {
        if (!cache.HasDistributedCache)
        {
            reporter.Warn($"The FusionCache '{cache.CacheName}' has no second level, so Distributed results are "
                + "cached in memory only. Give it one with WithDistributedCache or SetupDistributedCache.");
            return;
        }

        if (!cache.HasBackplane)
        {
            reporter.Warn($"The FusionCache '{cache.CacheName}' has no backplane, so each invalidation makes every "
                + "process drop all its Distributed and tagged entries. Give it one with WithBackplane.");
        }

        var store = new FusionStore(cache, reporter);
        var link = new Link(store, reporter);
        var entries = new LocalEntries();
        Invalidator = new Invalidator(store, link, entries, time);
        var level = _level = new FusionLevel(store, link, entries, Invalidator, reporter, time);
        Invalidator.Start();
        Change(() => s_levels.Add(level));
    }

    public Invalidator? Invalidator { get; }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _level, null) is { } level)
        {
            Change(() => s_levels.Remove(level));
            Invalidator!.Dispose();
        }
    }

    private static void Change(Action change)
    {
        lock (s_levels)
        {
            var before = SharedLevel.Installed;
            change();
            SharedLevel.Installed = s_levels.LastOrDefault();
            if (SharedLevel.Installed is { } level && level != before)
            {
                // This level has not heard of the entries made so far, and so could never invalidate them.
                SharedLevel.DropEverything();
            }
        }
    }
}
