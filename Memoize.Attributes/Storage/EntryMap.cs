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

    /// <summary>Empties the map. A new one must be reset before use.</summary>
    public void Reset(bool isRecursive)
    {
        var capacity = isRecursive ? 16 : 2;
        Slots.Reset(capacity);
        if (!Slots<TKey, TValue>.AreKeyless)
        {
            var length = Math.Max(IndexCursor.GroupSize, 2 * (uint)capacity);
            _index = IndexCursor.NewIndex(length, (uint)(KeyHash.Multiplier >> 32), isGrouped: isRecursive);
        }
    }

    /// <summary>Looks without a lock, but only where the key most likely is. The index must not be grouped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGlance(TKey key, out TValue value, out int slot)
    {
        slot = 0;
        if (!Slots<TKey, TValue>.AreKeyless)
        {
            var cursor = CursorOf(_index, key, isGrouped: false);
            slot = (int)(Volatile.Read(ref cursor.Cell) ^ cursor.Tag);
        }

        return TryCopy(ref Slots[slot], key, EntryState.Ready, out value, out _);
    }

    /// <summary>Finds a key without a lock, among the entries whose state has one of the wanted flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(TKey key, bool isGrouped, int wanted, out Hit<TValue> hit, ref Vacancy vacancy)
    {
        hit.Conditions = null;
        if (Slots<TKey, TValue>.AreKeyless)
        {
            vacancy.Version = Slots.Count == 0 ? vacancy.Version : SpinGate.NoVersion;
            for (hit.Slot = 0; !TryCopy(ref Slots[hit.Slot], key, wanted, out hit.Value, out hit.State);)
            {
                if (++hit.Slot >= Slots.Limit)
                {
                    return false;
                }
            }

            return true;
        }

        for (vacancy.Cursor = CursorOf(_index, key, isGrouped); ; vacancy.Cursor.Advance())
        {
            var cell = Volatile.Read(ref vacancy.Cursor.Cell);
            if (cell == 0)
            {
                hit = default;
                return false;
            }

            hit.Slot = (int)(cell ^ vacancy.Cursor.Tag);
            if ((uint)hit.Slot < vacancy.Cursor.Length)
            {
                if (TryCopy(ref Slots[hit.Slot], key, wanted, out hit.Value, out hit.State))
                {
                    return true;
                }

                vacancy.Version = SpinGate.NoVersion;
            }
        }
    }

    /// <summary>Adds an entry where a search ended, unless something must grow first. It cannot throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddAt(IndexCursor cursor, TKey key, int state, out int slot)
    {
        slot = -1;
        if (Slots<TKey, TValue>.AreKeyless || Slots.Count >= IndexCursor.CapacityOf(cursor.Length)
            || !Slots.TryAppend(out slot))
        {
            return false;
        }

        Fill(slot, key, state);
        Volatile.Write(ref cursor.Cell, cursor.Tag | (uint)slot);
        return true;
    }

    /// <summary>Lists the slots that may have this key. It compares no keys.</summary>
    public void FindCandidates(TKey key, List<int> slots)
    {
        if (Slots<TKey, TValue>.AreKeyless)
        {
            for (var slot = 0; slot < Slots.Limit; slot++)
            {
                if (EntryState.IsListed(Slots[slot].State))
                {
                    slots.Add(slot);
                }
            }

            return;
        }

        for (var cursor = CursorOf(key); cursor.Cell != 0; cursor.Advance())
        {
            if ((cursor.Cell ^ cursor.Tag) < cursor.Length)
            {
                slots.Add((int)(cursor.Cell ^ cursor.Tag));
            }
        }
    }

    /// <summary>Adds an entry and returns its slot; or -1 if it must be alone, and the key has candidates.</summary>
    public int Add(TKey key, int state, bool mustBeAlone)
    {
        if (Slots<TKey, TValue>.AreKeyless)
        {
            return mustBeAlone && Slots.Count > 0 ? -1 : Fill(Slots.Take(), key, state);
        }

        var cursor = CursorOf(key);
        if (Slots.Count >= IndexCursor.CapacityOf(cursor.Length))
        {
            GrowIndex(cursor.Length);
            cursor = CursorOf(key);
        }

        for (uint cell; (cell = cursor.Cell) != 0; cursor.Advance())
        {
            if (mustBeAlone && (cell ^ cursor.Tag) < cursor.Length)
            {
                return -1;
            }
        }

        var slot = Fill(Slots.Take(), key, state);
        Volatile.Write(ref cursor.Cell, cursor.Tag | (uint)slot);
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
    public readonly IndexCursor CursorOf(TKey key) => CursorOf(_index, key, IndexCursor.IsGrouped(_index));

    /// <summary>The number of cells in use, for checking.</summary>
    public readonly int? CountListed() =>
        _index is null ? null : IndexCursor.CellsOf(_index).ToArray().Count(cell => cell != 0);

    /// <summary>The secret multiplier is seed enough for keys with a fixed number of parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IndexCursor CursorOf(uint[] index, TKey key, bool isGrouped) =>
        new(index, (uint)key.Hash(0), isGrouped);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCopy(ref Entry<TKey, TValue> entry, TKey key, int wanted, out TValue value, out int state)
    {
        // A user's comparer must only ever see whole keys.
#if NET
        var isPlain = !RuntimeHelpers.IsReferenceOrContainsReferences<TKey>() && !key.MatchesOutsideLock;
#else
        var isPlain = false;
#endif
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Fill(int slot, TKey key, int state)
    {
        ref var entry = ref Slots[slot];
        entry.Key = key;
        entry.State = state;
        return slot;
    }

    /// <summary>
    /// One multiplication spreads consecutive keys better than chance, but now and then it piles up keys with some
    /// other stride. So growing tries other multipliers until one suits the keys.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowIndex(uint length)
    {
        // While that costs little memory, it grows in longer steps, which list each entry fewer times.
        length = checked(length * (length < 1 << 17 ? 4u : 2u));
        var multiplier = IndexCursor.MultiplierOf(_index);
        for (var tries = 1; ; tries++)
        {
            // Random hashes would take a quarter of a step each, in an index this empty.
            var grown = IndexCursor.NewIndex(length, multiplier, IndexCursor.IsGrouped(_index));
            if (TryListAll(grown, mostSteps: tries < MostMultipliers ? (Slots.Count / 2) + 64 : long.MaxValue))
            {
                _index = grown;
                return;
            }

            multiplier = (uint)(HashSecrets.Multiplier(HashSecrets.NextWord()) >> 32);
        }
    }

    private bool TryListAll(uint[] index, long mostSteps)
    {
        var isGrouped = IndexCursor.IsGrouped(index);
        for (var slot = 0; slot < Slots.Limit && mostSteps >= 0; slot++)
        {
            ref var entry = ref Slots[slot];
            if (EntryState.IsListed(entry.State))
            {
                var cursor = CursorOf(index, entry.Key, isGrouped);
                for (; cursor.Cell != 0; cursor.Advance())
                {
                    mostSteps--;
                }

                cursor.Cell = cursor.Tag | (uint)slot;
            }
        }

        return mostSteps >= 0;
    }
}
