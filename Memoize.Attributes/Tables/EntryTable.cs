using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Expiry;
using Memoize.Keys;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>Stores a table's entries and serves hits, without a lock.</summary>
internal abstract class EntryTable<TKey, TValue> : MemoTable
    where TKey : struct, IMemoKey<TKey>
{
    protected SlotMap<TKey, TValue> Entries;
    private int _serial;

    protected EntryTable(MemoSite site, object? owner, World world)
        : base(site, owner, world) => Entries.Clear();

    public sealed override int Count => Entries.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint HashOf(TKey key) => typeof(TKey) == typeof(NoKey) ? 0 : (uint)(key.Hash(KeyHash.Seed) >> 32);

    /// <summary>The hit path. It is inlined into woven code, where <paramref name="traits"/> is a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe TryHit(SiteTraits traits, TKey key, out TValue value)
    {
        var slot = Entries.Find(key, HashOf(key), out value, out var stamp);
        if (slot < 0)
        {
            return Probe.Absent;
        }

        if (Stamp.IsMarked(stamp)
            || ((traits & SiteTraits.ExpireAfter) != 0 && !Parts!.Notes!.IsSurelyFresh(slot, stamp)))
        {
            return Probe.Unsure;
        }

        if ((traits & SiteTraits.MaxSize) != 0)
        {
            Parts!.Policy!.Touch(slot);
        }

        CountHit();
        return Probe.Hit;
    }

    /// <summary>A hit under any options. It leaves an entry that is due a refresh to the miss path.</summary>
    public bool TryServe(TKey key, out TValue value)
    {
        var slot = Entries.Find(key, HashOf(key), out value, out var stamp);
        if (slot < 0)
        {
            return false;
        }

        EntryNote? note = null;
        if (Stamp.IsMarked(stamp) || Site.Has(SiteTraits.ExpireAfter))
        {
            note = Parts?.Notes?.Find(slot, stamp);
            if (note is null)
            {
                return false;
            }
        }

        return Serve(slot, note, ref value, mayRefresh: false) == Serving.Served;
    }

    /// <summary>Checks a found entry against its note, and records the use. It runs outside the lock.</summary>
    public Serving Serve(int slot, EntryNote? note, ref TValue value, bool mayRefresh)
    {
        var serving = note?.Use(this, ref value, mayRefresh) ?? Serving.Served;
        if (serving != Serving.Refused)
        {
            Parts?.Policy?.Touch(slot);
            CountHitAnywhere();
        }

        return serving;
    }

    public override void CheckInvariants()
    {
        using var held = Lock();
        var live = Enumerable.Range(0, Entries.Capacity).Where(slot => Entries[slot].Stamp != 0).ToList();
        Invariant.Check(live.Count == Count, "Count is the number of live slots");
        foreach (var slot in live)
        {
            var index = Entries.First(Entries[slot].Hash);
            while (index >= 0 && index != slot)
            {
                index = Entries[index].Next - 1;
            }

            Invariant.Check(index == slot, "every entry is on its chain");
        }

        if (Parts?.Policy is { } policy)
        {
            policy.CheckInvariants();
            Invariant.Check(Count <= policy.MaxSize, "Count is within MaxSize");
            Invariant.Check(policy.ColdestFirst().OrderBy(slot => slot).SequenceEqual(live), "every entry is ranked");
        }

        Parts?.Notes?.CheckInvariants(slot => slot < Entries.Capacity ? Entries[slot].Stamp : 0);
    }

    protected int NextStamp() => (_serial += Stamp.SerialStep) | Stamp.Live;

    /// <summary>Adds an entry for a key that has none, and evicts what no longer fits.</summary>
    protected void StoreLocked(TKey key, uint hash, TValue value, EntryNote? note)
    {
        var policy = Parts?.Policy;
        var notes = note is null ? Parts?.Notes : NeedNotes();
        if (note is not null)
        {
            // Dead entries go first, so that they never push out a live one.
            DropExpiredLocked(notes!, note.WrittenAt.Ticks, most: 4);
            if (Count == Entries.Capacity || Count == policy?.MaxSize)
            {
                DropCollectedLocked(notes!);
            }
        }

        var stamp = NextStamp() | (note is { GuardsHits: true } ? Stamp.Marked : 0);
        var expectedMost = policy is null or { MaxSize: int.MaxValue } ? int.MaxValue : policy.MaxSize + 1;
        var slot = Entries.Add(key, hash, note is { HoldsValue: true } ? default! : value, stamp, expectedMost);
        if (note is not null)
        {
            notes!.Add(note, slot, stamp);
        }

        if (policy is not null)
        {
            policy.Add(slot, hash);
            EvictExcessLocked(policy);
        }
    }

    protected sealed override uint HashAt(int slot) => Entries[slot].Hash;

    protected sealed override void RemoveSlot(int slot) => Entries.Remove(slot);
}
