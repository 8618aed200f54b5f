using System.Runtime.CompilerServices;

namespace Memoize.Statistics;

/// <summary>The statistics of one cache. All but the hits are written under its lock.</summary>
internal struct CacheCounts
{
    /// <summary>Caches with fewer hits than this do without a kilobyte of counters.</summary>
    public const int BusyFrom = 256;

    public StripedCounter BusyHits;
    public long Misses;
    public int Entries;

    private int _earlyHits;

    public readonly long Hits => _earlyHits + BusyHits.SinceReset;

    /// <summary>It fails when the cache is due a counter. The caller counts the hit for the member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCountEarlyHit()
    {
        if (_earlyHits >= BusyFrom)
        {
            return false;
        }

        _earlyHits++;
        return true;
    }

    /// <summary>Counts any hit. In an isolation it does not count for the member, and is exact.</summary>
    public void CountHit(object cache, MemberCounts? member)
    {
        if (member is not null)
        {
            var isEarly = !BusyHits.Exists && TryCountEarlyHit();
            if (!isEarly && !BusyHits.Exists && BusyHits.TryCreate())
            {
                member.AddBusyCache(cache, BusyHits);
            }

            (isEarly ? member.Hits : BusyHits).Increment();
        }
        else if (BusyHits.Exists)
        {
            BusyHits.IncrementExactly();
        }
        else if (Interlocked.Increment(ref _earlyHits) == BusyFrom)
        {
            BusyHits.TryCreate();
        }
    }

    public void Reset()
    {
        _earlyHits = 0;
        BusyHits.Reset();
        Misses = 0;
    }
}
