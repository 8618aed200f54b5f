using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Storage;

/// <summary>A cache's entries, from the claim that adds one to the hits that it serves.</summary>
/// <remarks>
/// A value is stored only in a slot that a load has claimed, under the lock that an invalidation takes to disown the
/// claim. So a result is never stored after its invalidation. A key has at most one stored entry, and may have loads
/// beside it.
/// </remarks>
internal sealed class Cache<TKey, TValue> : Cache
    where TKey : struct, IMemoKey<TKey>
{
    public EntryMap<TKey, TValue> Map;

    private const int LargestIdleLimit = 64;

    public Cache(Member member, object? owner, CacheContext? isolation)
        : base(member, owner, isolation) => Map.Reset((member.Traits & MethodTraits.Recursive) != 0);

    public override int SlotLimit => Map.Slots.Limit;

    /// <summary>
    /// The hit that needs no call. It is inlined into woven code, where <paramref name="traits"/> is a constant, and
    /// leaves what it cannot decide to <see cref="TryFind"/> and <see cref="Serve"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryHit(MethodTraits traits, TKey key, out TValue value, out bool isAbsent, out IndexCursor end)
    {
        // Read first, while few values have to be kept across the call.
        var latest = (traits & MethodTraits.ExpireAfter) != 0 ? Clock.UpperBound : 0;
        value = default!;
        if (!Map.TryFindFirst(key, out var slot, out end))
        {
            isAbsent = true;
            return false;
        }

        isAbsent = false;
        if (!Map.TryRead(slot, key, EntryState.Ready, out value, out var state)
            || ((traits & MethodTraits.ExpireAfter) != 0 && !IsFresh(slot, state, latest)))
        {
            return false;
        }

        if ((traits & MethodTraits.MaxSize) != 0)
        {
            Parts!.Eviction!.Touch(slot);
        }

        // A member's only cache is busy from the start.
        var counter = Counts.BusyHits;
        if ((traits & (MethodTraits.PerInstance | TraitSets.Partitioned)) != 0 && !counter.Exists)
        {
            // Only a call's cache is at hand in an isolation, whose hits must not count for the member.
            if (((traits & MethodTraits.CallLifetime) != 0 && IsIsolated) || !Counts.TryCountEarlyHit())
            {
                return false;
            }

            counter = Member.Counts.Hits;
        }

        counter.Increment();
        return true;
    }

    /// <summary>Finds any stored entry, without a lock.</summary>
    public bool TryFind(TKey key, out Hit<TValue> hit)
    {
        hit = new() { Slot = -1 };
        for (var cursor = Map.CursorOf(key); Map.TryFindNext(ref cursor, ref hit.Slot);)
        {
            if (Map.TryRead(hit.Slot, key, EntryState.Stored, out hit.Value, out hit.State))
            {
                return (hit.State & EntryState.Guarded) == 0
                    || (hit.Conditions = Parts![hit.Slot] as EntryConditions)?.State == hit.State;
            }
        }

        return false;
    }

    public Hit<TValue> ReadLocked(int slot)
    {
        var entry = Map.Slots[slot];
        var conditions = (entry.State & EntryState.Guarded) != 0 ? (EntryConditions)Parts![slot]! : null;
        return new() { Slot = slot, State = entry.State, Value = entry.Value, Conditions = conditions };
    }

    /// <summary>Decides whether an entry answers a call, and if so records the use. It removes a dead entry.</summary>
    public bool Serve(ref Hit<TValue> hit, bool mayRefresh)
    {
        var isServed = hit.Conditions?.Use(this, ref hit, mayRefresh) ?? IsFresh(hit);
        if (isServed)
        {
            Parts?.Eviction?.Touch(hit.Slot);
            CountHit();
        }

        return isServed;
    }

    /// <summary>The same without a use.</summary>
    public bool IsAlive(ref Hit<TValue> hit) => hit.Conditions?.IsAlive(this, ref hit, out _) ?? IsFresh(hit);

    /// <summary>Claims a key where its search ended, if the gate still has the version from before that.</summary>
    /// <returns>The slot, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TryClaimAt(IndexCursor end, int version, TKey key, int claim)
    {
        if (!Gate.TryEnter(version))
        {
            return -1;
        }

        CountMissLocked();
        if (!Map.HasRoom)
        {
            return GrowClaimAndUnlock(key, claim);
        }

        var slot = Map.AddAt(end, key, claim);
        Gate.Exit();
        return slot;
    }

    /// <summary>Claims a key, and returns the slot.</summary>
    public int ClaimLocked(TKey key, int claim, object? loader)
    {
        if (Gate.IsUnneeded && Owner is not null
            && Map.Slots is { HasRoom: false, Count: ConfinedCaches.ListedFrom })
        {
            Member.Caches.Add(this);
        }

        var slot = Map.Add(key, claim);
        if ((claim & EntryState.Attached) != 0)
        {
            AttachLocked(slot, loader!);
        }

        return slot;
    }

    /// <summary>Says who loads a slot, and gives the slot a state that it has never had before.</summary>
    public void AttachLocked(int slot, object loader)
    {
        NeedParts()[slot] = loader;
        ref var state = ref Map.Slots[slot].State;

        // With a serial of zero, the state would be the claim that it is to differ from.
        var serial = NextSerial() is not 0 and var next ? next : NextSerial();
        state = serial | EntryState.Loading | EntryState.Attached | (state & EntryState.Disowned);
    }

    /// <summary>
    /// Stores a value without conditions. It does nothing, and returns false, if the claim has been joined or disowned,
    /// or the cache may have to evict or know the time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPublish(MethodTraits traits, int slot, int claim, TValue value)
    {
        if ((traits & MethodTraits.MaxSize) != 0)
        {
            return false;
        }

        Gate.Enter();
        ref var entry = ref Map.Slots[slot];
        if (entry.State != claim || Expiry is not null)
        {
            Gate.Exit();
            return false;
        }

        Publish(ref entry, value, NextSerial() | EntryState.Ready);
        Gate.Exit();
        return true;
    }

    /// <summary>
    /// Stores a value in a claimed slot, and evicts what no longer fits. If it throws, the slot is free.
    /// </summary>
    /// <param name="slot">A slot that has not been disowned.</param>
    /// <param name="value">The result.</param>
    /// <param name="conditions">Those of the result, if it has any.</param>
    /// <param name="now">The time, which is needed if there are conditions or deadlines.</param>
    public void PublishLocked(int slot, TValue value, EntryConditions? conditions, long? now)
    {
        var policy = Parts?.Eviction;
        var state = NextSerial() | (conditions is { GuardsHits: true } ? EntryState.Guarded : EntryState.Ready);
        try
        {
            if (now is { } time)
            {
                // Dead entries go first, so that they never push out a live one.
                var count = Counts.Entries;
                DropDeadLocked(time, most: 4, andCollected: (count & (count - 1)) == 0 || count == policy?.MaxSize);
                conditions?.Attach(slot, state, time);
                ScheduleLocked(slot, conditions?.WrittenAt ?? time, conditions);
            }

            Parts?[slot] = conditions;
            policy?.Add(slot, CodeOf(slot));
        }
        catch (OutOfMemoryException)
        {
            conditions?.Release();
            FreeLocked(slot);
            throw;
        }

        Publish(ref Map.Slots[slot], conditions is { HoldsValue: true } ? default! : value, state);
        if (policy is not null)
        {
            EvictExcessLocked(policy);
        }
    }

    public bool IsSuspendedLocked(TKey key) => Parts?.Suspensions?.Cover(key.Hash(0)) == true;

    public void DisownLocked(int slot)
    {
        if (EntryState.IsListed(StateOf(slot)))
        {
            Map.Unlist(slot);
            Map.Slots[slot].State |= EntryState.Disowned;
        }
    }

    public override int StateOf(int slot) => Map.Slots[slot].State;

    protected override uint CodeOf(int slot) => KeyHash.CodeOf(Map.Slots[slot].Key.Hash(0));

    public override void FreeLocked(int slot)
    {
        if (EntryState.IsListed(StateOf(slot)))
        {
            Map.Unlist(slot);
        }

        Map.Slots.Free(slot);
        Expiry?.Remove(slot);
        Parts?[slot] = null;

        // A confined cache ends with its call, and would be listed a second time if it grew again.
        if (Map.Slots is { Count: 0, Limit: > LargestIdleLimit }
            && !Slots<TKey, TValue>.AreKeyless && !Gate.IsUnneeded)
        {
            ShrinkLocked();
        }
    }

    protected override void ClearSlotsLocked()
    {
        if (Map.Slots.Count == Counts.Entries && !Slots<TKey, TValue>.AreKeyless)
        {
            ShrinkLocked();
            return;
        }

        Map.UnlistAll();
        for (var slot = 0; slot < Map.Slots.Limit; slot++)
        {
            ref var state = ref Map.Slots[slot].State;
            if ((state & EntryState.Stored) != 0)
            {
                Map.Slots.Free(slot);
            }
            else if ((state & EntryState.Loading) != 0)
            {
                state |= EntryState.Disowned;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Publish(ref Entry<TKey, TValue> entry, TValue value, int state)
    {
        entry.Value = value;
        Volatile.Write(ref entry.State, state);
        Counts.Entries++;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int GrowClaimAndUnlock(TKey key, int claim)
    {
        using var held = new Held(this);
        return ClaimLocked(key, claim, loader: null);
    }

    private void ShrinkLocked()
    {
        Map.Reset(Member.Has(MethodTraits.Recursive));
        Parts?.DropAttachments();
        Expiry?.Clear();
    }

    /// <summary>The state is read again, since the deadline could be that of the slot's next entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFresh(int slot, int state, long now) =>
        now < Expiry!.DeadlineOf(slot) && Volatile.Read(ref Map.Slots[slot].State) == state;

    private bool IsFresh(Hit<TValue> hit)
    {
        if (!Member.Has(MethodTraits.ExpireAfter) || IsFresh(hit.Slot, hit.State, Context.Clock.Read()))
        {
            return true;
        }

        using var held = Lock();
        if (StateOf(hit.Slot) == hit.State)
        {
            RemoveLocked(hit.Slot, isEviction: true);
        }

        return false;
    }
}
