using Memoize.CompilerServices;
using Memoize.Eviction;
using Memoize.Expiry;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>The entries of one method in one place: the part that does not depend on the key and value types.</summary>
internal abstract class MemoTable : CountingTable
{
    protected MemoTable(MemoSite site, object? owner, World world)
        : base(site, owner, world)
    {
        if (site.Has(SiteTraits.MaxSize))
        {
            NeedParts().Policy = NewPolicy(site.Options.MaxSize);
        }

        if (site.Has(TraitSets.Noted))
        {
            NeedNotes();
        }
    }

    public abstract int Count { get; }

    /// <summary>False while no entry has ever had a note.</summary>
    public bool HasNotes => Parts?.Notes is not null;

    public MemoStats ReadStats()
    {
        DropDeadEntries();
        using var held = Lock();
        return StatsLocked(Count);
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
            ResetStatsLocked();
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

    protected NoteBook NeedNotes() => NeedParts().Notes ??= new NoteBook(this);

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
            CountEvictionLocked();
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
}
