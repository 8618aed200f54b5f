using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Expiry;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>Stores a table's entries and serves hits, without a lock.</summary>
internal abstract class EntryTable<TKey, TValue> : FlatTable<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    protected SlotMap<TKey, TValue> Entries;

    protected EntryTable(MemoSite site, object? owner, World world)
        : base(site, owner, world) => Entries.Clear();

    public sealed override int Count => Entries.Count + FlatCount + (Grid?.Count ?? 0);

    protected Grid<TKey, TValue>? Grid
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.As<Grid<TKey, TValue>?>(Parts?.Grid);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint HashOf(TKey key) => SlotHash.Of(key, isTiled: Site.Has(SiteTraits.Recursive));

    /// <summary>
    /// The hit path. It is inlined into woven code, where <paramref name="traits"/> is a constant. What it cannot
    /// decide without a call, it leaves to <see cref="TryServe"/>: a call here would make every hit save registers.
    /// It is static to spare the hit a null check.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryHit(EntryTable<TKey, TValue> table, SiteTraits traits, TKey key, out TValue value)
    {
        var isTiled = (traits & SiteTraits.Recursive) != 0;
        var isConfined = (traits & SiteTraits.CallLifetime) != 0;
        var expires = (traits & SiteTraits.ExpireAfter) != 0;

        // Read first, while few values have to be kept across the call.
        var now = expires ? CoarseClock.Milliseconds : 0;
        var mayHaveExpired = expires && now >= table.Parts!.Notes!.FarOffUntil;
        var isFlat = IsFlat(traits, key);
        Block<TKey, TValue>? block = null;
        uint hash;
        if (TraitSets.MayHaveGrid(traits) && !isFlat)
        {
            block = table.FindBlock(key, isWriter: isConfined, out hash);
        }
        else
        {
            hash = isFlat && !isTiled ? SlotHash.TopBits(key) : SlotHash.Of(key, isTiled);
        }

        if (isFlat)
        {
            if (!table.FindFlat(key, hash, out value))
            {
                return false;
            }
        }
        else if (block is not null)
        {
            if (!block.TryGet(new Cell<TKey>(key).Offset, out value))
            {
                return false;
            }
        }
        else if (!table.Entries.Reader.Find(key, hash, isTiled, Stamp.Open, out value, out var slot, out var stamp)
            || (mayHaveExpired && !table.Parts!.Notes!.IsSurelyFresh(slot, stamp, now)))
        {
            return false;
        }
        else if ((traits & SiteTraits.MaxSize) != 0)
        {
            table.Parts!.Policy!.Touch(slot);
        }

        if (isConfined)
        {
            // A miss in a confined table is not looked into again, so this must not fail.
            table.CountHit();
            return true;
        }

        // A method's only table is hot from the start.
        var counter = table.HotHits;
        if ((traits & SiteTraits.PerInstance) != 0 && !counter.Exists)
        {
            counter = table.Site.Totals.ColdHits;
            if (!counter.Exists || !table.TryCountColdHit())
            {
                return false;
            }
        }

        counter.Increment();
        return true;
    }

    /// <summary>A hit under any options. It leaves an entry that is due a refresh to the miss path.</summary>
    public bool TryServe(TKey key, out TValue value)
    {
        if (TryGetBare(FindBlock(key, isWriter: false, out var hash), key, hash, out value))
        {
            CountHitAnywhere();
            return true;
        }

        if (!Entries.Reader.Find(key, hash, SlotHash.IsTiled(hash), Stamp.Live, out value, out var slot, out var stamp))
        {
            return false;
        }

        EntryNote? note = null;
        if (!Stamp.IsOpen(stamp) || Site.Has(SiteTraits.ExpireAfter))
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
        Invariant.Check(live.Count == Entries.Count, "Count is the number of live slots");
        CheckFlatInvariants();
        Grid?.CheckInvariants();
        foreach (var slot in live)
        {
            var index = Entries.First(Entries[slot].Hash);
            while (index >= 0 && index != slot)
            {
                index = Entries[index].Next - 1;
            }

            Invariant.Check(index == slot, "every entry is on its chain");
            Invariant.Check(
                !Stamp.IsOpen(Entries[slot].Stamp) || FindBlockLocked(Entries[slot].Key, Entries[slot].Hash) is null,
                "a tile with a block has its plain entries there");
            Invariant.Check(
                !Stamp.IsOpen(Entries[slot].Stamp) || !IsFlat(Entries[slot].Key), "a flat table's slots have notes");
        }

        if (Parts?.Policy is { } policy)
        {
            policy.CheckInvariants();
            Invariant.Check(Count <= policy.MaxSize, "Count is within MaxSize");
            Invariant.Check(policy.ColdestFirst().OrderBy(slot => slot).SequenceEqual(live), "every entry is ranked");
        }

        Parts?.Notes?.CheckInvariants(slot => slot < Entries.Capacity ? Entries[slot].Stamp : 0);
    }

    /// <summary>
    /// Starts a run in a <em>confined</em> table: that of a self-contained call, which only its own thread can reach.
    /// It needs no lock and no claim. Returns how often the table has been invalidated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BeginConfined()
    {
        CountMissLocked();
        return NeedParts().Invalidations & int.MaxValue;
    }

    /// <summary>Ends a run in a confined table. It replaces what a call inside the run stored for the key.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StoreConfined(in TKey key, TValue value, int invalidationsAtStart)
    {
        if ((NeedParts().Invalidations & int.MaxValue) != invalidationsAtStart)
        {
            return;
        }

        if (FindBlock(key, isWriter: true, out var hash) is { } block)
        {
            Grid!.Set(block, SlotHash.OffsetInTile(hash), value);
            return;
        }

        if (IsFlat(key))
        {
            RemoveFlat(key, hash);
        }
        else if (Entries.Reader.Find(key, hash, SlotHash.IsTiled(hash), Stamp.Live, out _, out var slot, out _))
        {
            RemoveLocked(slot, isEviction: false);
        }

        StoreLocked(key, hash, value, note: null);
    }

    /// <summary>Hashes a key, and finds the block of its tile if that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Block<TKey, TValue>? FindBlock(TKey key, bool isWriter, out uint hash)
    {
        if (!Grid<TKey, TValue>.Suits(key) || Grid is not { } grid)
        {
            hash = HashOf(key);
            return null;
        }

        var cell = new Cell<TKey>(key);
        var block = grid.Find(cell.TileKey, isWriter, out var tileHash);
        hash = SlotHash.InTile(tileHash, cell.Offset);
        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Block<TKey, TValue>? FindBlockLocked(TKey key, uint hash) =>
        Grid<TKey, TValue>.Suits(key) ? Grid?.Find(new Cell<TKey>(key).TileKey, hash) : null;

    /// <summary>Finds a <em>bare</em> entry: one that is not in a slot, but flat or in its tile's block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryGetBare(Block<TKey, TValue>? block, TKey key, uint hash, out TValue value)
    {
        value = default!;
        return block?.TryGet(SlotHash.OffsetInTile(hash), out value)
            ?? (IsFlat(key) && FindFlat(key, hash, out value));
    }

    protected bool RemoveBareLocked(TKey key, uint hash) =>
        IsFlat(key) ? RemoveFlat(key, hash) : Grid<TKey, TValue>.Suits(key) && Grid?.Remove(key, hash) == true;

    protected override void ClearSlots()
    {
        Entries.Clear();
        ClearFlat();
        Parts?.Grid = null;
    }

    /// <summary>Adds an entry for a key that has none, and evicts what no longer fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void StoreLocked(TKey key, uint hash, TValue value, EntryNote? note)
    {
        if (note is null && Site.MayHaveGrid && Grid<TKey, TValue>.Suits(key)
            && (FindBlockLocked(key, hash) ?? TryAddBlockLocked(key, hash)) is { } block)
        {
            Grid!.Set(block, SlotHash.OffsetInTile(hash), value);
        }
        else if (note is null && IsFlat(key))
        {
            AddFlat(key, hash, value);
        }
        else
        {
            StoreInSlotLocked(key, hash, value, note);
        }
    }

    protected sealed override uint HashAt(int slot) => Entries[slot].Hash;

    protected sealed override void RemoveSlot(int slot) => Entries.Remove(slot);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Block<TKey, TValue>? TryAddBlockLocked(TKey key, uint hash)
    {
        if (!Grid<TKey, TValue>.AffordsBlock(Grid, Entries.Count))
        {
            return null;
        }

        NeedParts().Grid ??= new Grid<TKey, TValue>();
        return Grid!.AddBlock(new Cell<TKey>(key).TileKey, hash, ref Entries);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StoreInSlotLocked(TKey key, uint hash, TValue value, EntryNote? note)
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

            notes!.ExpectEntry();
        }

        var stamp = NextSerial() | Stamp.Live | (note is { GuardsHits: true } ? 0 : Stamp.Open);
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
}
