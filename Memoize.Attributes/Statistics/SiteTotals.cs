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
    private readonly List<(WeakReference<CountingTable> Table, StripedCounter Hits)> _hotTables = [];
    private StripedCounter _coldHits;
    private StripedCounter _misses;
    private StripedCounter _evictions;
    private long _retiredHits;
    private int _retireAt = 8;

    public SiteTotals() => MemoMeter.EnsurePublished();

    public WeakList<MemoTable> Tables { get; } = new();

    public StripedCounter ColdHits => _coldHits;

    public void CountColdHit() => Count(ref _coldHits);

    public void CountMiss() => Count(ref _misses);

    public void CountEviction() => Count(ref _evictions);

    public void AddHotHits(CountingTable table, StripedCounter hits)
    {
        lock (_hotTables)
        {
            _hotTables.Add((new WeakReference<CountingTable>(table), hits));
            if (_hotTables.Count >= _retireAt)
            {
                _hotTables.RemoveAll(TryRetire);
                _retireAt = (_hotTables.Count * 2) + 8;
            }
        }
    }

    public long CountEntries() => Tables.Snapshot().Sum(table => (long)table.ReadStats().Count);

    public Counts Read()
    {
        lock (_hotTables)
        {
            var hits = _retiredHits + _coldHits.Total + _hotTables.Sum(hot => hot.Hits.Total);
            return new Counts(hits, _misses.Total, _evictions.Total);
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

    private bool TryRetire((WeakReference<CountingTable> Table, StripedCounter Hits) hot)
    {
        var isDead = !hot.Table.TryGetTarget(out _);
        _retiredHits += isDead ? hot.Hits.Total : 0;
        return isDead;
    }
}
