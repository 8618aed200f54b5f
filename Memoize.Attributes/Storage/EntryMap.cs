using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Storage;

/// <summary>Entries by key, for one writer at a time and any number of readers.</summary>
/// <remarks>
/// <para>
/// <see cref="TryRead"/> takes no lock. It may miss an entry that is there, so a miss is always confirmed under the
/// lock. It never returns a torn or foreign entry:
/// </para>
/// <list type="number">
/// <item>A key and a value are written before a release store gives the entry a state with a new serial number. A
/// reader that acquires that state sees both whole.</item>
/// <item>Freeing a slot changes its state, fences, and only then overwrites it. The reader copies the key and the
/// value, fences, and reads the state again. If a copy saw any later write the state differs, and the copies are
/// discarded. Only a key of plain bits is compared before that, which cannot go wrong.</item>
/// <item>An array that is replaced is never written again. A reader that still holds it began before the replacement,
/// so what it finds was there during its call.</item>
/// <item>The index is only a hint. A cell of another age, or one that is being moved, can only cause a miss.</item>
/// </list>
/// </remarks>
internal struct EntryMap<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    public Slots<TKey, TValue> Slots;

    private const int MostMultipliers = 8;

    // A member without a key has none: its few slots are searched one by one.
    private volatile uint[] _index;

    /// <summary>Whether <see cref="AddAt"/> may be used.</summary>
    public readonly bool HasRoom
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Slots.HasRoom && (Slots<TKey, TValue>.AreKeyless || !IndexCursor.IsPiledUp(_index));
    }

    /// <summary>Empties the map. A new one must be reset before use.</summary>
    public void Reset(bool isRecursive)
    {
        Slots.Reset(capacity: isRecursive ? 16 : 2);
        if (!Slots<TKey, TValue>.AreKeyless)
        {
            _index = IndexCursor.NewIndex(isRecursive ? 5 : 4, (uint)(KeyHash.Multiplier >> 32));
        }
    }

    /// <summary>The slot that nearly always has the key if any has. False if the key is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryFindFirst(TKey key, out int slot, out IndexCursor cursor)
    {
        (slot, cursor) = (0, default);
        if (Slots<TKey, TValue>.AreKeyless)
        {
            return Slots.Count != 0;
        }

        cursor = CursorOf(_index, key);
        return cursor.TryFindCandidate(out slot);
    }

    /// <summary>Reads a slot, if it has the key and its state has one of the wanted flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(int slot, TKey key, int wanted, out TValue value, out int state)
    {
        // A user's comparer must only ever see whole keys.
#if NET
        var isPlain = !RuntimeHelpers.IsReferenceOrContainsReferences<TKey>() && !key.MatchesOutsideLock;
#else
        var isPlain = false;
#endif
        ref var entry = ref Slots[slot];
        state = Volatile.Read(ref entry.State);
        if ((state & wanted) == 0 || (isPlain && !key.Matches(entry.Key)))
        {
            value = default!;
            return false;
        }

        var kept = isPlain ? key : entry.Key;
        value = entry.Value;
        Fence.Reads();
        return Volatile.Read(ref entry.State) == state && (isPlain || key.Matches(kept));
    }

    /// <summary>Steps through the slots that may have a key, from its <see cref="CursorOf(TKey)"/>.</summary>
    /// <param name="cursor">Where the search stands.</param>
    /// <param name="slot">The last one given, which is -1 at first.</param>
    public bool TryFindNext(ref IndexCursor cursor, ref int slot)
    {
        if (Slots<TKey, TValue>.AreKeyless)
        {
            while (++slot < Slots.Limit && !EntryState.IsListed(Slots[slot].State))
            {
            }

            return slot < Slots.Limit;
        }

        if (slot >= 0)
        {
            cursor.Advance();
        }

        return cursor.TryFindCandidate(out slot);
    }

    /// <summary>Adds an entry, beside any that the key has, and returns its slot.</summary>
    public int Add(TKey key, int state)
    {
        if (!Slots<TKey, TValue>.AreKeyless && !HasRoom)
        {
            RenewIndex();
        }

        if (!Slots.HasRoom)
        {
            Slots.Grow();
        }

        var cursor = CursorOf(key);
        while (!Slots<TKey, TValue>.AreKeyless && cursor.Cell != 0)
        {
            cursor.Advance();
        }

        return AddAt(cursor, key, state);
    }

    /// <summary>Adds an entry where a search ended. There must be room, and so it cannot throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddAt(IndexCursor cursor, TKey key, int state)
    {
        var slot = Slots.Take(key, state);
        if (!Slots<TKey, TValue>.AreKeyless)
        {
            cursor.Fill(slot);
        }

        return slot;
    }

    /// <summary>Empties a slot's cell, and moves back each later one whose search would otherwise stop there.</summary>
    public void Unlist(int slot)
    {
        if (Slots<TKey, TValue>.AreKeyless)
        {
            return;
        }

        var gap = CursorOf(Slots[slot].Key);
        while (gap.Cell != (gap.Tag | (uint)slot))
        {
            gap.Advance();
        }

        var next = gap;
        for (next.Advance(); next.Cell != 0; next.Advance())
        {
            var home = CursorOf(Slots[(int)(next.Cell & (next.Length - 1))].Key);
            if (next.StepsFrom(home) >= next.StepsFrom(gap))
            {
                gap.Cell = next.Cell;
                gap = next;
            }
        }

        gap.Cell = 0;
    }

    public readonly void UnlistAll()
    {
        if (_index is { } index)
        {
            IndexCursor.CellsOf(index).Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly IndexCursor CursorOf(TKey key) => Slots<TKey, TValue>.AreKeyless ? default : CursorOf(_index, key);

    /// <summary>The secret multiplier is seed enough for keys with a fixed number of parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IndexCursor CursorOf(uint[] index, TKey key) => new(index, (uint)key.Hash(0));

    /// <summary>
    /// Replaces an index that is full or piled up. One multiplication spreads consecutive keys better than chance, but
    /// now and then it piles up keys with some other stride. So other multipliers are tried until one suits the keys.
    /// </summary>
    private void RenewIndex()
    {
        // Its capacity is one that the slots have too, so the two fill up together.
        var isFull = Slots.Count == IndexCursor.CapacityOf(_index);
        if (!isFull && !IndexCursor.IsPiledUp(_index))
        {
            return;
        }

        // While that costs little memory, it grows in longer steps, which list each entry fewer times.
        var bits = IndexCursor.BitsOf(_index);
        bits += !isFull ? 0 : bits < 20 ? 2 : 1;
        var multiplier = isFull ? IndexCursor.MultiplierOf(_index) : NewMultiplier();
        for (var tries = 1; !TryListAll(IndexCursor.NewIndex(bits, multiplier), tries == MostMultipliers); tries++)
        {
            multiplier = NewMultiplier();
        }

        static uint NewMultiplier() => (uint)(HashSecrets.Multiplier(HashSecrets.NextWord()) >> 32);
    }

    private bool TryListAll(uint[] index, bool isLastTry)
    {
        for (var slot = 0; slot < Slots.Limit; slot++)
        {
            ref var entry = ref Slots[slot];
            if (EntryState.IsListed(entry.State))
            {
                var cursor = CursorOf(index, entry.Key);
                while (cursor.Cell != 0)
                {
                    cursor.Advance();
                }

                cursor.Fill(slot);
                if (!isLastTry && IndexCursor.IsPiledUp(index))
                {
                    return false;
                }
            }
        }

        if (isLastTry)
        {
            IndexCursor.Tolerate(index);
        }

        _index = index;
        return true;
    }
}
