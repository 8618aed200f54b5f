namespace Memoize.Statistics;

/// <summary>
/// A member's counts over all its caches outside isolations. They outlive the caches and are never reset. A busy
/// cache's hits are not counted twice: its own counter is read from here.
/// </summary>
internal sealed class MemberCounts
{
    public readonly StripedCounter Hits = new(new long[StripedCounter.Length]);
    public readonly StripedCounter Misses = new(new long[StripedCounter.Length]);

    private readonly List<BusyCache> _busyCaches = [];
    private long _evictions;
    private long _retiredHits;
    private int _retireAt = 8;

    /// <summary>A cache's first hits are counted here, before it can be busy.</summary>
    public bool HasHit => Hits.Total > 0;

    public void CountEviction() => Interlocked.Increment(ref _evictions);

    public void AddBusyCache(object cache, StripedCounter hits)
    {
        lock (_busyCaches)
        {
            _busyCaches.Add(new(cache, hits));
            if (_busyCaches.Count >= _retireAt)
            {
                _busyCaches.RemoveAll(TryRetire);
                _retireAt = (_busyCaches.Count * 2) + 8;
            }
        }
    }

    public Counts Read()
    {
        lock (_busyCaches)
        {
            var hits = _retiredHits + Hits.Total + _busyCaches.Sum(busy => busy.Hits.Total);
            return new Counts(hits, Misses.Total, Interlocked.Read(ref _evictions));
        }
    }

    private bool TryRetire(BusyCache busy)
    {
        var isDead = !busy.IsAlive;
        _retiredHits += isDead ? busy.Hits.Total : 0;
        return isDead;
    }

    private sealed class BusyCache(object cache, StripedCounter hits) : WeakReference(cache)
    {
        public StripedCounter Hits => hits;
    }
}
