using System.Runtime.InteropServices;

namespace Memoize.Expiry;

/// <summary>The caches that have deadlines, held weakly. One sweep uses it at a time.</summary>
/// <remarks>
/// There may be a cache for each of a million objects, so a sweep visits only those that are due, and a rotating share
/// of the others to find the ones that have been emptied or collected.
/// </remarks>
internal sealed class WatchList
{
    private const int SmallestShare = 1000;
    private const int SweepsPerRotation = 64;

    private static int s_reports;

    private readonly List<Item> _items = [];
    private int _shareStart;
    private int _reportsSeen;

    public int Count => _items.Count;

    /// <summary>A cache needs a visit sooner than it said, so the next sweep must visit all.</summary>
    public static void ReportEarlierDeadline() => Interlocked.Increment(ref s_reports);

    /// <summary>Takes over the newcomers' handles. Returns the number of caches that it visited.</summary>
    public int Sweep(List<GCHandle> newcomers)
    {
        var reports = Volatile.Read(ref s_reports);
        var second = ExpiryQueue.SecondOf(Clock.OfProcess.Read());
        var dueUntil = reports == _reportsSeen ? second : int.MaxValue;
        _reportsSeen = reports;

        // The share grows with the arrivals, so that the caches of short-lived objects cannot pile up.
        var shareEnd = _shareStart + SmallestShare + (Count / SweepsPerRotation) + (newcomers.Count * 2);
        _items.AddRange(newcomers.ConvertAll(cache => new Item(cache, QuietUntil: 0)));
        int kept = 0, visits = 0, nextShareStart = 0;
        for (var index = 0; index < Count; index++)
        {
            nextShareStart = index == shareEnd ? kept : nextShareStart;
            var (cache, quietUntil) = _items[index];
            var isDue = quietUntil <= dueUntil || (index >= _shareStart && index < shareEnd);
            visits += isDue ? 1 : 0;
            if ((isDue ? Visit((ISweepable?)cache.Target) : quietUntil) is { } next)
            {
                _items[kept++] = new(cache, next);
            }
            else
            {
                cache.Free();
            }
        }

        _shareStart = nextShareStart;
        _items.RemoveRange(kept, Count - kept);
        if (Count < _items.Capacity / 4)
        {
            _items.TrimExcess();
        }

        return visits;
    }

    private static int? Visit(ISweepable? cache)
    {
        try
        {
            return cache?.Sweep();
        }
        catch (Exception error)
        {
            // An isolation's clock is the user's code, and an exception on a timer's thread would end the process.
            Warning.Write("Freeing the expired entries of {0} failed: {1}", cache!.Name, error);
            return 0;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Item(GCHandle Cache, int QuietUntil);
}
