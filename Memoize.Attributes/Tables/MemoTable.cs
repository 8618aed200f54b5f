using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Eviction;
using Memoize.Expiry;
using Memoize.Places;
using Memoize.Statistics;

namespace Memoize.Tables;

/// <summary>The entries of one method in one place: the part that does not depend on the key and value types.</summary>
/// <remarks>
/// One lock guards all writes to a table, its policy and its notes. No user code runs under it, the clock included, and
/// no other lock is taken under it. The dependency graph's lock may be held while it is taken.
/// </remarks>
internal abstract class MemoTable
{
    /// <summary>Tables with fewer hits than this do without a kilobyte of counters.</summary>
    private const int HitsBeforeStriping = 256;

    public readonly MemoSite Site;

    /// <summary>
    /// The object whose field leads here. A memberwise clone has the same field, but is not the owner.
    /// </summary>
    public readonly object? Owner;

    public TableParts? Parts;
    protected TableLock Gate;
    protected long Misses;
    private StripedCounter _hotHits;
    private int _coldHits;

    protected MemoTable(MemoSite site, object? owner, World world)
    {
        Site = site;
        Owner = owner;
        if (world != World.Process)
        {
            NeedParts().Isolation = world;
        }

        if (site.Has(SiteTraits.MaxSize))
        {
            NeedParts().Policy = NewPolicy(site.Options.MaxSize);
        }

        if (site.Has(TraitSets.Noted))
        {
            NeedNotes();
        }
    }

    public World World => Parts?.Isolation ?? World.Process;

    public abstract int Count { get; }

    /// <summary>Counts a hit without a call. It fails, twice at most, when a counter must be made first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCountHit(bool mustSucceed)
    {
        if (mustSucceed)
        {
            CountHit();
            return true;
        }

        var counter = _hotHits;
        if (!counter.Exists)
        {
            counter = Site.Totals.ColdHits;
            if (!counter.Exists || _coldHits >= HitsBeforeStriping)
            {
                return false;
            }

            _coldHits++;
        }

        counter.Increment();
        return true;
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

    public MemoStats ReadStats()
    {
        DropDeadEntries();
        using var held = Lock();
        return new MemoStats(_coldHits + _hotHits.SinceReset, Misses, Parts?.Evictions ?? 0, Count);
    }

    /// <summary>Drops every entry, and disowns the runs in progress.</summary>
    public void Clear(bool resetStats)
    {
        using var held = Lock();
        ClearSlots();
        if (Parts is { } parts)
        {
            parts.Notes?.Clear();
            parts.Policy = parts.Policy is { } policy ? NewPolicy(policy.MaxSize) : null;
        }

        if (resetStats)
        {
            _coldHits = 0;
            _hotHits.Reset();
            Misses = 0;
            Parts?.Evictions = 0;
        }
    }

    public void SetMaxSize(int maxSize)
    {
        DropDeadEntries();
        using var held = Lock();
        var policy = NewPolicy(maxSize);
        foreach (var slot in Parts!.Policy!.ColdestFirst())
        {
            policy.Add(slot, HashAt(slot));
        }

        Parts.Policy = policy;
        EvictExcessLocked(policy);
    }

    public void SetExpireAfter(long ticks)
    {
        // Entries that have already expired must not come back under a longer lifetime.
        DropDeadEntries();
        var now = World.Clock.Read();
        using (Lock())
        {
            Parts!.Notes!.SetExpireAfter(ticks, now);
        }

        WatchExpiry();
    }

    /// <summary>Gives a stored entry its own lifetime.</summary>
    public void Reschedule(EntryNote note, long lifetime)
    {
        var now = World.Clock.Read();
        using (Lock())
        {
            note.ShortenLifetime(lifetime);
            Parts?.Notes?.Reschedule(note, now);
        }

        WatchExpiry();
    }

    /// <summary>Removes a note's entry, if it is still there.</summary>
    public void Remove(EntryNote note, bool isEviction)
    {
        using var held = Lock();
        RemoveLocked(note, isEviction);
    }

    /// <summary>Frees expired entries for the sweeper. Returns whether there are more to watch.</summary>
    public bool Sweep()
    {
        DropDeadEntries();
        using var held = Lock();
        return Parts!.Notes!.KeepWatching();
    }

    public TableMap NeedSiblings()
    {
        using var held = Lock();
        return NeedParts().Siblings ??= new TableMap();
    }

    public WeakReference<MemoTable> NeedWeakSelf() => NeedNotesUnlocked().Table;

    public WeakValueStore NeedWeakValues() => NeedNotesUnlocked().WeakValues;

    /// <summary>Throws if the table is not consistent. For tests, while no call is in progress.</summary>
    public abstract void CheckInvariants();

    /// <summary>The runs in progress, and the callers that want them. Tests wait on it instead of sleeping.</summary>
    public abstract (int Runs, int Callers) CountRuns();

    protected abstract uint HashAt(int slot);

    protected abstract void RemoveSlot(int slot);

    protected abstract void ClearSlots();

    protected Held Lock()
    {
        Gate.Enter();
        return new Held(this);
    }

    protected TableParts NeedParts() => Parts ??= new TableParts();

    protected NoteBook NeedNotes() => NeedParts().Notes ??= new NoteBook(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void CountMissLocked()
    {
        Misses++;
        if (Parts?.Isolation is null)
        {
            Site.Totals.CountMiss();
        }
    }

    protected void RemoveLocked(EntryNote note, bool isEviction)
    {
        if (note.Slot >= 0)
        {
            RemoveLocked(note.Slot, isEviction);
        }
    }

    protected void RemoveLocked(int slot, bool isEviction)
    {
        Parts?.Policy?.Remove(slot);
        RemoveUnranked(slot, isEviction);
    }

    protected void EvictExcessLocked(EvictionPolicy policy)
    {
        while (Count > policy.MaxSize)
        {
            RemoveUnranked(policy.Evict(), isEviction: true);
        }
    }

    /// <summary>Removes an entry that the eviction policy no longer knows.</summary>
    protected void RemoveUnranked(int slot, bool isEviction)
    {
        RemoveSlot(slot);
        Parts?.Notes?.Remove(slot);
        if (isEviction)
        {
            Parts!.Evictions++;
            if (Parts.Isolation is null)
            {
                Site.Totals.CountEviction();
            }
        }
    }

    /// <summary>Removes up to <paramref name="most"/> expired entries. Returns whether that was all of them.</summary>
    protected bool DropExpiredLocked(NoteBook notes, long now, int most)
    {
        for (var dropped = 0; dropped < most; dropped++)
        {
            if (notes.FindExpired(now) is not { } expired)
            {
                return true;
            }

            RemoveLocked(expired, isEviction: true);
        }

        return false;
    }

    protected void DropCollectedLocked(NoteBook notes)
    {
        foreach (var collected in notes.FindCollected())
        {
            RemoveLocked(collected, isEviction: true);
        }
    }

    protected void DropDeadEntries()
    {
        const int Batch = 1024;
        if (Parts?.Notes is not { } notes)
        {
            return;
        }

        var now = World.Clock.Read().Ticks;
        while (true)
        {
            using var held = Lock();
            if (DropExpiredLocked(notes, now, Batch))
            {
                DropCollectedLocked(notes);
                return;
            }
        }
    }

    protected void WatchExpiry()
    {
        if (Parts?.Notes is { } notes && notes.TryStartWatching())
        {
            Sweeper.Watch(notes.Table);
        }
    }

    private NoteBook NeedNotesUnlocked()
    {
        if (Parts?.Notes is { } notes)
        {
            return notes;
        }

        using var held = Lock();
        return NeedNotes();
    }

    private EvictionPolicy NewPolicy(int maxSize) => EvictionPolicy.Create(maxSize, Site.Has(SiteTraits.Recursive));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CountColdHit()
    {
        var isReported = Parts?.Isolation is null;
        if (isReported)
        {
            Site.Totals.CountColdHit();
        }

        if (++_coldHits >= HitsBeforeStriping && _hotHits.TryCreate() && isReported)
        {
            Site.Totals.AddHotHits(this, _hotHits);
        }
    }

    protected readonly ref struct Held(MemoTable table)
    {
        public void Dispose() => table.Gate.Exit();
    }
}
