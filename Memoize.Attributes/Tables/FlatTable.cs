using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Memoize.CompilerServices;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>
/// A table's <em>flat</em> entries: those that no note or eviction policy refers to. They may move, so they lie in an
/// open-addressed array, and a hit goes from the hash straight to its entry.
/// </summary>
/// <remarks>
/// <para>
/// Writers hold the table's lock. <see cref="FindFlat"/> takes none. It may miss an entry that is there, so a miss
/// is always confirmed under the lock; it never returns a torn or foreign one, on weakly ordered processors too:
/// </para>
/// <list type="number">
/// <item>A cell is filled while its tag is zero, and published by a release store of the tag. A reader that acquires
/// that tag sees the whole key and value.</item>
/// <item>A cell is emptied by storing a zero tag, then a new serial number, fencing, and only then overwriting it. The
/// reader reads the serial, the tag, the key and the value, fences, and reads the serial again. If it saw the old tag,
/// its first serial is the old one; if a copy saw any later write, its second is newer, and the copies are
/// discarded. Only a key of plain bits is compared before that, which cannot go wrong.</item>
/// <item>Growing and clearing replace the array, and never write to the old one. A reader that still holds it began
/// before the replacement, so what it finds was there during its call.</item>
/// <item>A quarter of every array stays empty, so a search ends. The exception is the one cell of a method without a
/// key, which is never searched past and never overwritten.</item>
/// </list>
/// </remarks>
internal abstract class FlatTable<TKey, TValue>(MemoSite site, object? owner, World world)
    : MemoTable(site, owner, world)
    where TKey : struct, IMemoKey<TKey>
{
    private const int LargestCell = 48;
    private const int LargestIdleLength = 64;

    // In the processor's cache, a collision's mispredicted branch costs more than the rest of a hit.
    private const int FirstSparseLength = 128;
    private const int LastSparseLength = 16384;

    private static readonly Entry[] Empty = new Entry[1];

    private volatile Entry[] _cells = Empty;
    private volatile int _serial;

    protected int FlatCount { get; private set; }

    private static bool IsKeyless
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TKey) == typeof(NoKey);
    }

    /// <summary>
    /// Whether a method keeps its entries without notes here. It is a constant to the JIT for nearly every key. Large
    /// entries would make the empty cells dear, and a recursion over numbers does better in tiles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool IsFlat(SiteTraits traits, TKey key) =>
        (traits & (SiteTraits.MaxSize | TraitSets.Noted)) == 0
        && !key.MatchesOutsideLock
        && (IsKeyless || Unsafe.SizeOf<Entry>() <= LargestCell)
        && ((traits & SiteTraits.Recursive) == 0 || !new Cell<TKey>(key).HasNeighbours);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsFlat(TKey key) => IsFlat(Site.Traits, key);

    /// <summary>Finds a key without a lock. The lowest bit of the hash does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool FindFlat(TKey key, uint hash, out TValue value)
    {
        var isPlain = SlotReader<TKey, TValue>.KeyIsPlain;
        var serial = IsKeyless ? 0 : _serial;
        var cells = _cells;
        for (var index = Home(cells, hash); ; index = After(cells, index))
        {
            ref var cell = ref At(cells, index);
            var tag = Volatile.Read(ref cell.Tag);
            if (tag == 0)
            {
                break;
            }

            if (isPlain ? key.Matches(cell.Key) : tag == TagOf(hash))
            {
                var kept = isPlain ? key : cell.Key;
                value = cell.Value;
                Fence.SameKindAccesses();
                if (!IsKeyless && _serial != serial)
                {
                    break;
                }

                if (isPlain || key.Matches(kept))
                {
                    return true;
                }
            }
        }

        value = default!;
        return false;
    }

    /// <summary>Adds an entry for a key that has none.</summary>
    protected void AddFlat(TKey key, uint hash, TValue value)
    {
        if (IsKeyless || FlatCount == MostEntries(_cells.Length))
        {
            Grow();
        }

        Place(_cells, new Entry { Tag = TagOf(hash), Key = key, Value = value });
        FlatCount++;
    }

    /// <summary>Removes a key's entry. Returns whether it had one.</summary>
    protected bool RemoveFlat(TKey key, uint hash)
    {
        var cells = _cells;
        var tag = TagOf(hash);
        var index = Home(cells, tag);
        while (cells[index].Tag != tag || !key.Matches(cells[index].Key))
        {
            if (cells[index].Tag == 0)
            {
                return false;
            }

            index = After(cells, index);
        }

        if (--FlatCount == 0 && (IsKeyless || cells.Length > LargestIdleLength))
        {
            ClearFlat();
        }
        else
        {
            CloseGap(cells, index);
        }

        return true;
    }

    protected void ClearFlat()
    {
        _cells = Empty;
        FlatCount = 0;
    }

    /// <summary>A number that the table has not used before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int NextSerial() => _serial += Stamp.SerialStep;

    protected void CheckFlatInvariants()
    {
        var count = 0;
        foreach (var cell in _cells.Where(cell => cell.Tag != 0))
        {
            Invariant.Check(FindFlat(cell.Key, cell.Tag, out _), "no empty cell lies between an entry and its home");
            count++;
        }

        Invariant.Check(count == FlatCount, "Count is the number of full cells");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint TagOf(uint hash) => IsKeyless ? 1 : hash | 1;

    /// <summary>The hash's top bits, since the length is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Home(Entry[] cells, uint hash) =>
        IsKeyless ? 0 : (nuint)((ulong)hash * (uint)cells.Length >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint After(Entry[] cells, nuint index) => (index + 1) & (uint)(cells.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry At(Entry[] cells, nuint index) =>
#if NET
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cells), index);
#else
        ref cells[index];
#endif

    private static int MostEntries(int length) =>
        (int)(length * 3L / (length is >= FirstSparseLength and <= LastSparseLength ? 8 : 4));

    private static void Place(Entry[] cells, in Entry entry)
    {
        var index = Home(cells, entry.Tag);
        while (cells[index].Tag != 0)
        {
            index = After(cells, index);
        }

        Fill(ref cells[index], entry);
    }

    private static void Fill(ref Entry cell, in Entry entry)
    {
        cell.Key = entry.Key;
        cell.Value = entry.Value;
        Volatile.Write(ref cell.Tag, entry.Tag);
    }

    /// <summary>Empties a cell, and moves back each later entry whose search would otherwise stop there.</summary>
    private void CloseGap(Entry[] cells, nuint gap)
    {
        var mask = (uint)(cells.Length - 1);
        Vacate(ref cells[gap]);
        for (var index = After(cells, gap); cells[index].Tag != 0; index = After(cells, index))
        {
            if (((index - Home(cells, cells[index].Tag)) & mask) >= ((index - gap) & mask))
            {
                Fill(ref cells[gap], cells[index]);
                Vacate(ref cells[index]);
                gap = index;
            }
        }
    }

    private void Vacate(ref Entry cell)
    {
        Volatile.Write(ref cell.Tag, 0);
        NextSerial();
        Fence.SameKindAccesses();
        cell.Key = default;
        cell.Value = default!;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var old = _cells;
        var length = old.Length;
        while (!IsKeyless && MostEntries(length) <= FlatCount)
        {
            length = checked(length * 2);
        }

        var grown = new Entry[length];
        for (var index = 0; index < old.Length; index++)
        {
            if (old[index].Tag != 0)
            {
                Place(grown, old[index]);
            }
        }

        _cells = grown;
    }

    [StructLayout(LayoutKind.Auto)]
    private struct Entry
    {
        /// <summary>The hash with its lowest bit set, or zero in an empty cell.</summary>
        public uint Tag;
        public TKey Key;
        public TValue Value;
    }
}
