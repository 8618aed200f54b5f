using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Eviction;
using Memoize.Expiry;
using Memoize.Statistics;

namespace Memoize.Storage;

/// <summary>
/// The entries of one member in one partition: the upkeep that does not depend on the types of keys and values.
/// </summary>
/// <remarks>
/// One lock guards all writes to a cache and its parts; a method whose name ends in <c>Locked</c> expects it held. No
/// user code runs under it, the clock included. The dependency graph's lock may be held while it is taken, and is never
/// taken under it. Every field here is paid for by each object with a computed property.
/// </remarks>
internal abstract partial class Cache : ISweepable
{
    public readonly Member Member;

    /// <summary>
    /// The object whose field leads here. A memberwise clone has the same field, but is not the owner.
    /// </summary>
    public object? Owner;

    public CacheParts? Parts;

    /// <summary>Set if the member has an <c>ExpireAfter</c>, or once any entry has had a deadline.</summary>
    public ExpiryQueue? Expiry;

    public CacheCounts Counts;

    /// <summary>
    /// It is unneeded in a <em>confined</em> cache, which the weaver has proved only one thread uses.
    /// </summary>
    public SpinGate Gate;

    private int _serial;

    protected Cache(Member member, object? owner, CacheContext? isolation)
    {
        Member = member;
        Owner = owner;
        if ((member.Traits & MethodTraits.ExpireAfter) != 0)
        {
            Expiry = new ExpiryQueue();
        }

        if (isolation is not null || (member.Traits & MethodTraits.MaxSize) != 0)
        {
            Parts = new CacheParts { Isolation = isolation, Eviction = NewPolicy(member.Options.MaxSize) };
        }
    }

    public CacheContext Context => Parts?.Isolation ?? CacheContext.OfProcess;

    public bool IsIsolated => Parts?.Isolation is not null;

    public long ExpireAfter => Parts is { ExpireAfter: not 0 and var tuned } ? tuned : Member.Options.ExpireAfter;

    /// <summary>One more than the highest slot.</summary>
    public abstract int SlotLimit { get; }

    string ISweepable.Name => Member.Options.Name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Held Lock()
    {
        Gate.Enter();
        return new Held(this);
    }

    public CacheParts NeedParts() => Parts ?? Interlocked.CompareExchange(ref Parts, new(), null) ?? Parts;

    public abstract int StateOf(int slot);

    public bool IsStored(int slot) => (StateOf(slot) & EntryState.Stored) != 0;

    public abstract void FreeLocked(int slot);

    public void CountHit() => Counts.CountHit(this, IsIsolated ? null : Member.Counts);

    /// <summary>Counts a run of the body that has no claim.</summary>
    public void CountMiss()
    {
        using var held = Lock();
        CountMissLocked();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountMissLocked()
    {
        Counts.Misses++;
        if (Parts?.Isolation is null)
        {
            Member.Counts.Misses.Increment();
        }
    }

    public MemoStats ReadStats()
    {
        DropDeadEntries();
        using var held = Lock();
        return new(Counts.Hits, Counts.Misses, Parts?.Evictions ?? 0, Counts.Entries);
    }

    /// <summary>Drops every entry, and disowns the loads in flight.</summary>
    public void Clear(bool resetStats)
    {
        ClearOwn(resetStats);
        ClearBound(resetStats);
    }

    public void SetMaxSize(int maxSize)
    {
        DropDeadEntries();
        using var held = Lock();
        var policy = NewPolicy(maxSize)!;
        foreach (var slot in Parts!.Eviction!.ColdestFirst())
        {
            policy.Add(slot, CodeOf(slot));
        }

        Parts.Eviction = policy;
        EvictExcessLocked(policy);
    }

    public void SetExpireAfter(long ticks)
    {
        // Entries that have already expired must not come back under a longer lifetime.
        DropDeadEntries();
        using (Lock())
        {
            var oldLifetime = Clock.After(0, ExpireAfter);
            NeedParts().ExpireAfter = ticks;
            for (var slot = 0; slot < SlotLimit; slot++)
            {
                if (IsStored(slot))
                {
                    var conditions = Parts![slot] as EntryConditions;
                    ScheduleLocked(slot, conditions?.WrittenAt ?? Expiry!.DeadlineOf(slot) - oldLifetime, conditions);
                }
            }
        }

        WatchExpiry();
    }

    /// <summary>Gives an entry that may already be stored its own lifetime.</summary>
    public void ShortenLifetime(EntryConditions conditions, long lifetime)
    {
        using (Lock())
        {
            conditions.ShortenLifetime(lifetime);
            if (conditions.Slot >= 0)
            {
                ScheduleLocked(conditions.Slot, conditions.WrittenAt!.Value, conditions);
            }
        }

        WatchExpiry();
    }

    /// <summary>Removes the entry that has these conditions, if it is still there.</summary>
    public void Remove(EntryConditions conditions, bool isEviction)
    {
        using var held = Lock();
        if (conditions.Slot >= 0)
        {
            RemoveLocked(conditions.Slot, isEviction);
        }
    }

    public void RemoveLocked(int slot, bool isEviction)
    {
        Parts?.Eviction?.Remove(slot);
        RemoveUnrankedLocked(slot, isEviction);
    }

    /// <summary>Removes the entries that have expired, or whose weak keys have died.</summary>
    public void DropDeadEntries()
    {
        const int Batch = 1024;
        var now = Expiry is null ? long.MinValue : Context.Clock.Read();
        for (var isDone = Expiry is null && Parts is null; !isDone;)
        {
            using var held = Lock();
            isDone = DropDeadLocked(now, Batch, andCollected: true);
        }
    }

    /// <summary>Call after any change of deadlines, outside the lock.</summary>
    public void WatchExpiry()
    {
        if (Expiry?.TryStartWatching() == true)
        {
            Sweeper.Watch(this);
        }
    }

    int? ISweepable.Sweep()
    {
        DropDeadEntries();
        using var held = Lock();
        return Expiry!.KeepWatching(isOnProcessClock: !IsIsolated);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int NextSerial() => _serial += 1 << EntryState.FlagBits;

    /// <summary>32 well-mixed bits of a slot's key.</summary>
    protected abstract uint CodeOf(int slot);

    protected abstract void ClearSlotsLocked();

    protected void ScheduleLocked(int slot, long writtenAt, EntryConditions? conditions)
    {
        var deadline = conditions?.Schedule(writtenAt, ExpireAfter) ?? Clock.After(writtenAt, ExpireAfter);
        if (deadline < Clock.Forever || Expiry is not null)
        {
            (Expiry ??= new ExpiryQueue()).Set(slot, deadline);
        }
    }

    protected void EvictExcessLocked(EvictionPolicy policy)
    {
        while (Counts.Entries > policy.MaxSize)
        {
            RemoveUnrankedLocked(policy.Evict(), isEviction: true);
        }
    }

    /// <summary>Removes up to <paramref name="most"/> expired entries. Returns whether that was all of them.</summary>
    protected bool DropDeadLocked(long now, int most, bool andCollected)
    {
        while (Expiry?.FindDue(now) is >= 0 and var slot)
        {
            if ((Parts?[slot] as EntryConditions)?.Deadline is { } pushedBack && pushedBack > now)
            {
                Expiry.Set(slot, pushedBack);
            }
            else if (most-- > 0)
            {
                RemoveLocked(slot, isEviction: true);
            }
            else
            {
                return false;
            }
        }

        foreach (var collected in andCollected ? Parts?.FindCollected() ?? [] : [])
        {
            RemoveLocked(collected.Slot, isEviction: true);
        }

        return true;
    }

    private void ClearOwn(bool resetStats)
    {
        using var held = Lock();
        if (Parts is { } parts)
        {
            foreach (var conditions in parts.Conditions)
            {
                parts[conditions.Slot] = null;
                conditions.Release();
            }

            parts.Eviction = NewPolicy(parts.Eviction?.MaxSize ?? 0);
            parts.Evictions = resetStats ? 0 : parts.Evictions;
        }

        ClearSlotsLocked();
        Expiry?.Clear();
        Counts.Entries = 0;
        if (resetStats)
        {
            Counts.Reset();
        }
    }

    private void RemoveUnrankedLocked(int slot, bool isEviction)
    {
        (Parts?[slot] as EntryConditions)?.Release();
        FreeLocked(slot);
        Counts.Entries--;
        if (isEviction)
        {
            NeedParts().Evictions++;
            if (!IsIsolated)
            {
                Member.Counts.CountEviction();
            }
        }
    }

    private EvictionPolicy? NewPolicy(int maxSize) =>
        maxSize == 0 ? null : EvictionPolicy.Create(maxSize, Member.Has(MethodTraits.Recursive));

    public readonly ref struct Held(Cache cache)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Dispose() => cache.Gate.Exit();
    }
}
