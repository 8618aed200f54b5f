using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Runs;

namespace Memoize.Tables;

/// <summary>
/// A table with its claim and publish protocol, which lets one run of the body serve all callers of a key.
/// </summary>
/// <remarks>
/// A key has at most one entry and one claim that is not disowned, and both only during a refresh. An entry is added
/// only from such a claim, under the lock that invalidation takes to disown it. So a result is never stored after its
/// invalidation, and a failed run can only ever remove its own claim.
/// </remarks>
internal sealed class Table<TKey, TValue>(MemoSite site, object? owner, World world)
    : EntryTable<TKey, TValue>(site, owner, world)
    where TKey : struct, IMemoKey<TKey>
{
    private Claims<TKey, TValue>? Claims => Unsafe.As<Claims<TKey, TValue>?>(Parts?.Claims);

    /// <summary>Finds the key's entry, joins its run, or claims it for <paramref name="runner"/>.</summary>
    public Acquired Acquire(TKey key, uint hash, Runner runner, ref Acquisition<TValue> found)
    {
        var search = new LockedSearch<TKey>(key, hash);
        while (true)
        {
            using (Lock())
            {
                if (TryGetBare(FindBlockLocked(key, hash), key, hash, out found.Value))
                {
                    (found.Slot, found.Note) = (-1, null);
                    return Acquired.Entry;
                }

                var slot = search.In(ref Entries);
                if (slot >= 0)
                {
                    found.Slot = slot;
                    found.Value = Entries[slot].Value;
                    found.Note = Parts?.Notes?.Find(slot, Entries[slot].Stamp);
                    return Acquired.Entry;
                }

                var claims = NeedClaims();
                slot = search.In(ref claims.Map, need: Stamp.Open);
                if (search.IsConclusive)
                {
                    if (slot >= 0 && TryJoin(claims, slot, ref found))
                    {
                        return Acquired.SharedRun;
                    }

                    CountMissLocked();
                    found.Slot = claims.Map.Add(key, hash, new() { Runner = runner }, NextClaimStamp(key));
                    return Acquired.Claim;
                }
            }

            search.JudgeCandidates();
        }
    }

    /// <summary>Claims a key if no entry or claim has even its hash. Returns the claim, or -1.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int TryClaimAlone(in TKey key, Runner runner)
    {
        FindBlock(key, isWriter: false, out var hash);
        using var held = Lock();

        // Of a tile with a block, only the entries with notes are in slots.
        var block = FindBlockLocked(key, hash);
        if (TryGetBare(block, key, hash, out _) || ((block is null || HasNotes) && Entries.HasHash(hash)))
        {
            return -1;
        }

        ref var claims = ref NeedClaims().Map;
        if (claims.HasHash(hash))
        {
            return -1;
        }

        CountMissLocked();
        return claims.Add(key, hash, new() { Runner = runner }, NextClaimStamp(key));
    }

    /// <summary>Claims a stored entry's key for a refresh. Returns the claim, or -1 if the entry has gone.</summary>
    public int ClaimRefresh(EntryNote note, Runner runner)
    {
        using var held = Lock();
        if (note.Slot < 0)
        {
            return -1;
        }

        ref var entry = ref Entries[note.Slot];
        return NeedClaims().Map.Add(entry.Key, entry.Hash, new() { Runner = runner }, NextClaimStamp(entry.Key));
    }

    public SharedRun<TValue> Share(int claim)
    {
        using var held = Lock();
        return Claims!.Share(claim);
    }

    /// <summary>Takes a caller off a run. Returns true, and disowns the run, if it was the last.</summary>
    public bool Leave(SharedRun<TValue> shared)
    {
        using var held = Lock();
        if (shared.HasEnded || --shared.Callers > 0)
        {
            return false;
        }

        Claims!.Disown(shared.Claim);
        return true;
    }

    /// <summary>Ends a claim with a plain result. Returns false, and does nothing, if anybody has joined it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryPublishAlone(int claim, TValue value)
    {
        using var held = Lock();
        var claims = Claims!;
        ref var slot = ref claims.Map[claim];
        if (slot.Value.Shared is not null)
        {
            return false;
        }

        try
        {
            if (Stamp.IsOpen(slot.Stamp))
            {
                StoreLocked(slot.Key, slot.Hash, value, note: null);
            }
        }
        finally
        {
            // Growing can run out of memory, and the key must not stay claimed.
            RemoveClaim(claims, claim);
        }

        return true;
    }

    /// <summary>
    /// Ends a claim. If a rival's result was stored first, <paramref name="outcome"/> becomes that one.
    /// </summary>
    public void Publish(int claim, ref Outcome<TValue> outcome, EntryNote? replaced)
    {
        SharedRun<TValue>? shared = null;
        try
        {
            using var held = Lock();
            var claims = Claims!;
            shared = claims.Map[claim].Value.Shared;
            try
            {
                if (shared is { IsSettled: true })
                {
                    outcome.YieldTo(shared.Outcome);
                    return;
                }

                TryStore(claims, claim, ref outcome, replaced);
            }
            finally
            {
                shared?.HasEnded = true;
                shared?.Settle(outcome);
                RemoveClaim(claims, claim);
            }
        }
        finally
        {
            shared?.WakeCallers();
            WatchExpiry();
        }
    }

    /// <summary>
    /// Offers the result of a caller that stopped waiting for <paramref name="shared"/> and ran the body.
    /// </summary>
    public void PublishAsRival(SharedRun<TValue> shared, ref Outcome<TValue> outcome)
    {
        using (Lock())
        {
            if (shared.IsSettled)
            {
                outcome.YieldTo(shared.Outcome);
                return;
            }

            if (!TryStore(Claims!, shared.Claim, ref outcome, (shared.Runner as Frame)?.Refreshes))
            {
                return;
            }

            Claims!.Disown(shared.Claim);
            shared.Settle(outcome);
        }

        shared.WakeCallers();
        WatchExpiry();
    }

    /// <summary>Removes a key's entry and disowns its run. Returns whether there was an entry.</summary>
    public bool Forget(TKey key)
    {
        DropDeadEntries();
        var hash = HashOf(key);
        var search = new LockedSearch<TKey>(key, hash);
        while (true)
        {
            using (Lock())
            {
                var claims = Claims;
                var entry = search.In(ref Entries);
                var claim = claims is null ? -1 : search.In(ref claims.Map, need: Stamp.Open);
                if (search.IsConclusive)
                {
                    Parts?.Invalidations += 1;
                    if (claim >= 0)
                    {
                        claims!.Disown(claim);
                    }

                    if (entry >= 0)
                    {
                        RemoveLocked(entry, isEviction: false);
                    }

                    return entry >= 0 || RemoveBareLocked(key, hash);
                }
            }

            search.JudgeCandidates();
        }
    }

    public override void CheckInvariants()
    {
        base.CheckInvariants();
        Invariant.Check(Claims is null or { Map.Count: 0 }, "no claim outlives its run");
    }

    public override (int Runs, int Callers) CountRuns()
    {
        using var held = Lock();
        return Claims is { } claims ? (claims.Map.Count, claims.CountCallers()) : default;
    }

    protected override void ClearSlots()
    {
        base.ClearSlots();
        Claims?.DisownAll();
        Parts?.Invalidations += 1;
    }

    private static bool TryJoin(Claims<TKey, TValue> claims, int slot, ref Acquisition<TValue> found)
    {
        if (claims.Map[slot].Value.Runner is Frame { Inputs.AreStale: true })
        {
            claims.Disown(slot);
            return false;
        }

        found.Shared = claims.Share(slot);
        found.Shared.Callers++;
        return true;
    }

    /// <summary>
    /// Only a verdict of <see cref="LockedSearch{TKey}"/> needs a claim's serial, and taking one fails flat hits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextClaimStamp(TKey key) => (key.MatchesOutsideLock ? NextSerial() : 0) | Stamp.Live | Stamp.Open;

    private bool TryStore(Claims<TKey, TValue> claims, int claim, ref Outcome<TValue> outcome, EntryNote? replaced)
    {
        if (outcome.Kind != OutcomeKind.Storable || claims.IsDisowned(claim) || outcome.Note is { IsDropped: true })
        {
            return false;
        }

        if (replaced is not null)
        {
            RemoveLocked(replaced, isEviction: false);
        }

        StoreLocked(claims.Map[claim].Key, claims.Map[claim].Hash, outcome.Value, outcome.Note);
        outcome.Kind = OutcomeKind.Stored;
        return true;
    }

    private Claims<TKey, TValue> NeedClaims() =>
        Unsafe.As<Claims<TKey, TValue>>(NeedParts().Claims ??= new Claims<TKey, TValue>());

    private void RemoveClaim(Claims<TKey, TValue> claims, int claim)
    {
        claims.Map.Remove(claim);
        if (claims.Map.Count == 0 && Count <= 1)
        {
            // Most tables this small belong to a property, which will not miss again.
            Parts!.Claims = null;
            Parts = Parts.HoldsOnlyClaims ? null : Parts;
        }
    }
}
