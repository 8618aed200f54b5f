using System.Runtime.CompilerServices;
using Memoize.Collections;
using Memoize.Tables;

namespace Memoize.Statistics;

/// <summary>
/// A method's tables outside isolations, and its counts over all of them. The counts outlive the tables and are never
/// reset. A hot table's hits are not counted twice: its own counter is read from here.
/// </summary>
internal sealed class SiteTotals
{
    private readonly List<(WeakReference<MemoTable> Table, StripedCounter Hits)> hotTables = [];
    private StripedCounter coldHits;
    private StripedCounter misses;
    private StripedCounter evictions;
    private long retiredHits;
    private int retireAt = 8;

    public WeakList<MemoTable> Tables { get; } = new();

    public void CountColdHit() => Count(ref coldHits);

    public void CountMiss() => Count(ref misses);

    public void CountEviction() => Count(ref evictions);

    public void AddHotHits(MemoTable table, StripedCounter hits)
    {
        lock (hotTables)
        {
            hotTables.Add((new WeakReference<MemoTable>(table), hits));
            if (hotTables.Count >= retireAt)
            {
                hotTables.RemoveAll(TryRetire);
                retireAt = (hotTables.Count * 2) + 8;
            }
        }
    }

    public (long Hits, long Misses, long Evictions) Read()
    {
        lock (hotTables)
        {
            return (retiredHits + coldHits.Total + hotTables.Sum(hot => hot.Hits.Total), misses.Total, evictions.Total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Count(ref StripedCounter counter)
    {
        if (!counter.Exists)
        {
            counter.TryCreate();
        }

        counter.Increment();
    }

    private bool TryRetire((WeakReference<MemoTable> Table, StripedCounter Hits) hot)
    {
        var isDead = !hot.Table.TryGetTarget(out _);
        retiredHits += isDead ? hot.Hits.Total : 0;
        return isDead;
    }
}
