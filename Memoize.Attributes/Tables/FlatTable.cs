using System.Runtime.CompilerServices;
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
/// <item>The one cell of a method without a key is never emptied: its array is replaced.</item>
/// </list>
/// </remarks>
internal abstract class FlatTable<TKey, TValue>(MemoSite site, object? owner, World world)
    : MemoTable(site, owner, world)
    where TKey : struct, IMemoKey<TKey>
{
    private const int LargestCell = 48;
    private const int LargestIdleLength = 64;

    private volatile FlatEntry<TKey, TValue>[] _cells = FlatArray<TKey, TValue>.Empty;
    private volatile int _serial;

    protected int FlatCount { get; private set; }

    private static bool IsKeyless
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => FlatArray<TKey, TValue>.IsKeyless;
    }

    private FlatArray<TKey, TValue> Cells
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_cells);
    }

    /// <summary>
    /// Whether a method keeps its entries without notes here. It is a constant to the JIT for nearly every key. Large
    /// entries would make the empty cells dear, and a recursion over numbers does better in tiles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool IsFlat(SiteTraits traits, TKey key) =>
        (traits & (SiteTraits.MaxSize | TraitSets.Noted)) == 0
        && !key.MatchesOutsideLock
        && (IsKeyless || Unsafe.SizeOf<FlatEntry<TKey, TValue>>() <= LargestCell)
        && ((traits & SiteTraits.Recursive) == 0 || !new Cell<TKey>(key).HasNeighbours);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool IsFlat(TKey key) => IsFlat(Site.Traits, key);

    /// <summary>Finds a key without a lock. The lowest bit of the hash does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool FindFlat(TKey key, uint hash, out TValue value)
    {
        var isPlain = SlotReader<TKey, TValue>.KeyIsPlain;
        var serial = IsKeyless ? 0 : _serial;
        var cells = Cells;
        ref var cell = ref cells[cells.Home(key, TagOf(hash))];
        for (; Volatile.Read(ref cell.Tag) != 0; cell = ref cells.After(ref cell))
        {
            if (isPlain ? key.Matches(cell.Key) : cell.Tag == TagOf(hash))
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
        if (FlatCount >= Cells.Capacity)
        {
            _cells = Cells.Grown(FlatCount);
        }

        Cells.Place(new() { Tag = TagOf(hash), Key = key, Value = value });
        FlatCount++;
    }

    /// <summary>Removes a key's entry. Returns whether it had one.</summary>
    protected bool RemoveFlat(TKey key, uint hash)
    {
        var (cells, tag) = (Cells, TagOf(hash));
        var index = cells.Home(key, tag);
        while (cells[index].Tag != tag || !key.Matches(cells[index].Key))
        {
            if (cells[index].Tag == 0)
            {
                return false;
            }

            index = cells.After(index);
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
        _cells = FlatArray<TKey, TValue>.Empty;
        FlatCount = 0;
    }

    /// <summary>A number that the table has not used before. Taking one fails the flat hits in progress.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int NextSerial() => _serial += Stamp.SerialStep;

    protected void CheckFlatInvariants()
    {
        var (cells, count) = (Cells, 0);
        for (nuint index = 0; index < cells.Length; index++)
        {
            var cell = cells[index];
            count += cell.Tag == 0 ? 0 : 1;
            Invariant.Check(cell.Tag == 0 || FindFlat(cell.Key, cell.Tag, out _), "every flat entry can be found");
        }

        Invariant.Check(count == FlatCount, "Count is the number of full cells");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint TagOf(uint hash) => IsKeyless ? 1 : hash | 1;

    /// <summary>Empties a cell, and moves back each later entry whose search would otherwise stop there.</summary>
    private void CloseGap(FlatArray<TKey, TValue> cells, nuint gap)
    {
        Vacate(ref cells[gap]);
        for (var index = cells.After(gap); cells[index].Tag != 0; index = cells.After(index))
        {
            if (cells.Displacement(index) >= cells.Steps(gap, index))
            {
                cells.Fill(gap, cells[index]);
                Vacate(ref cells[index]);
                gap = index;
            }
        }
    }

    private void Vacate(ref FlatEntry<TKey, TValue> cell)
    {
        Volatile.Write(ref cell.Tag, 0);
        NextSerial();
        Fence.SameKindAccesses();
        cell.Key = default;
        cell.Value = default!;
    }
}
