using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Statistics;

namespace Memoize.Tables;

/// <summary>A table's identity, lock and statistics. Every field here is paid for by each computed property.</summary>
/// <remarks>
/// One lock guards all writes to a table, its policy and its notes. No user code runs under it, the clock included, and
/// no other lock is taken under it. The dependency graph's lock may be held while it is taken.
/// </remarks>
internal abstract class CountingTable
{
    /// <summary>Tables with fewer hits than this do without a kilobyte of counters.</summary>
    private const int HitsBeforeStriping = 256;

    public readonly MemoSite Site;

    /// <summary>
    /// The object whose field leads here. A memberwise clone has the same field, but is not the owner.
    /// </summary>
    public readonly object? Owner;

    public TableParts? Parts;
    private TableLock _gate;
    private long _misses;
    private StripedCounter _hotHits;
    private int _coldHits;

    protected CountingTable(MemoSite site, object? owner, World world)
    {
        Site = site;
        Owner = owner;
        if (world != World.Process)
        {
            NeedParts().Isolation = world;
        }
    }

    public World World => Parts?.Isolation ?? World.Process;

    /// <summary>The counter of a table that has had many hits, or is its method's only one.</summary>
    protected StripedCounter HotHits => _hotHits;

    /// <summary>Gives the table a counter of its own, so that a hit need not look for one.</summary>
    public void MakeHot()
    {
        if (_hotHits.TryCreate() && Parts?.Isolation is null)
        {
            Site.Totals.AddHotHits(this, _hotHits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountHit()
    {
        var hot = _hotHits;
        if (hot.Exists)
        {
            hot.Increment();
        }
        else
        {
            CountColdHit();
        }
    }

    /// <summary>Counts a hit that may be in an isolation, where the count is exact.</summary>
    public void CountHitAnywhere()
    {
        if (Parts?.Isolation is null)
        {
            CountHit();
        }
        else if (_hotHits.Exists)
        {
            _hotHits.IncrementExactly();
        }
        else if (Interlocked.Increment(ref _coldHits) == HitsBeforeStriping)
        {
            _hotHits.TryCreate();
        }
    }

    /// <summary>Counts a run of the body that has no claim.</summary>
    public void CountMiss()
    {
        using var held = Lock();
        CountMissLocked();
    }

    /// <summary>Counts a hit, but not in the method's totals. It fails when the table is due a counter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryCountColdHit()
    {
        if (_coldHits >= HitsBeforeStriping)
        {
            return false;
        }

        _coldHits++;
        return true;
    }

    protected Held Lock()
    {
        _gate.Enter();
        return new Held(this);
    }

    protected TableParts NeedParts() => Parts ??= new TableParts();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void CountMissLocked()
    {
        _misses++;
        if (Parts?.Isolation is null)
        {
            Site.Totals.CountMiss();
        }
    }

    protected void CountEvictionLocked()
    {
        Parts!.Evictions++;
        if (Parts.Isolation is null)
        {
            Site.Totals.CountEviction();
        }
    }

    protected MemoStats StatsLocked(int count) =>
        new(_coldHits + _hotHits.SinceReset, _misses, Parts?.Evictions ?? 0, count);

    protected void ResetStatsLocked()
    {
        _coldHits = 0;
        _hotHits.Reset();
        _misses = 0;
        Parts?.Evictions = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CountColdHit()
    {
        if (Parts?.Isolation is null)
        {
            Site.Totals.CountColdHit();
        }

        if (++_coldHits >= HitsBeforeStriping && !_hotHits.Exists)
        {
            MakeHot();
        }
    }

    protected readonly ref struct Held(CountingTable table)
    {
        public void Dispose() => table._gate.Exit();
    }
}
