using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>
/// The dense part of a recursion's table. Where keys lie close together, a <see cref="Block{TKey, TValue}"/> holds
/// their values much as a hand-written array would, and a key in the block last written is not even hashed.
/// </summary>
/// <remarks>
/// Once a tile has a block, all its entries without a note are in that block, and none in a slot. Like
/// <see cref="SlotMap{TKey, TValue}"/> it has one writer, and its readers may miss an entry that is being moved.
/// </remarks>
internal sealed class Grid<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private const int LargestValue = 16;

    // Blocks may cost what their entries would in slots, and a little for each slot, to find out whether they fill.
    private const long BytesPerEntry = 48;
    private const long TrialBytesPerSlot = 8;

    private SlotMap<TKey, Block<TKey, TValue>> _blocks;
    private volatile Block<TKey, TValue>? _recent;
    private int _serial;

    public Grid() => _blocks.Clear();

    public int Count { get; private set; }

    /// <summary>A constant to the JIT, for nearly every type of key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(TKey key) =>
        Unsafe.SizeOf<TValue>() <= LargestValue && !key.MatchesOutsideLock && new Cell<TKey>(key).HasNeighbours;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AffordsBlock(Grid<TKey, TValue>? grid, int slots) =>
        ((grid?._blocks.Count ?? 0) + 1L) * Block<TKey, TValue>.Bytes
            <= ((grid?.Count ?? 0) * BytesPerEntry) + (slots * TrialBytesPerSlot);

    /// <summary>Finds a tile's block without a lock, and gives the tile's hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<TKey, TValue>? Find(TKey tileKey, bool isWriter, out uint tileHash)
    {
        if (_recent is { } recent && tileKey.Matches(recent.TileKey))
        {
            tileHash = recent.TileHash;
            return recent;
        }

        (var block, tileHash) = HashAndSearch(tileKey, isWriter);
        return block;
    }

    /// <summary>Finds the block of a key whose hash is known. It is for the writer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<TKey, TValue>? Find(TKey tileKey, uint hash) =>
        _recent is { } recent && recent.TileHash == SlotHash.TileOf(hash) && tileKey.Matches(recent.TileKey)
            ? recent
            : Search(tileKey, SlotHash.TileOf(hash), isWriter: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Block<TKey, TValue> block, uint offset, TValue value)
    {
        Count += block.Has(offset) ? 0 : 1;
        block.Set(offset, value);
    }

    /// <summary>Gives a tile its block, and moves its entries there from <paramref name="slots"/>.</summary>
    public Block<TKey, TValue> AddBlock(TKey tileKey, uint hash, ref SlotMap<TKey, TValue> slots)
    {
        var block = new Block<TKey, TValue>(tileKey, SlotHash.TileOf(hash));
        Add(block);
        for (uint offset = 0; offset < Tile.Size && slots.Count > 0; offset++)
        {
            var wanted = SlotHash.InTile(block.TileHash, offset);
            for (var index = slots.First(wanted); index >= 0; index = slots[index].Next - 1)
            {
                ref var slot = ref slots[index];
                if (slot.Hash == wanted && Stamp.IsOpen(slot.Stamp)
                    && tileKey.Matches(new Cell<TKey>(slot.Key).TileKey))
                {
                    Set(block, offset, slot.Value);
                    slots.Remove(index);
                    break;
                }
            }
        }

        return block;
    }

    public bool Remove(TKey key, uint hash)
    {
        var cell = new Cell<TKey>(key);
        var tileHash = SlotHash.TileOf(hash);
        if (!_blocks.Reader.Find(cell.TileKey, tileHash, isTiled: false, Stamp.Live, out var block, out var slot, out _)
            || !block.Has(cell.Offset))
        {
            return false;
        }

        var rest = block.Without(cell.Offset);
        _recent = null;
        _blocks.Remove(slot);
        Count--;
        if (rest is not null)
        {
            Add(rest);
        }

        return true;
    }

    public void CheckInvariants()
    {
        var blocks = Enumerable.Range(0, _blocks.Capacity).Select(slot => _blocks[slot].Value)
            .Where(block => block is not null).ToList();
        Invariant.Check(blocks.Sum(block => block.Count) == Count, "Count is the number of values in blocks");
        Invariant.Check(_recent is null || blocks.Contains(_recent), "the recent block is a current one");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Block<TKey, TValue>? Block, uint TileHash) HashAndSearch(TKey tileKey, bool isWriter)
    {
        var tileHash = SlotHash.OfTile(tileKey);
        return (Search(tileKey, tileHash, isWriter), tileHash);
    }

    // A tile's hash has the offset zero, so it need not be treated as tiled.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<TKey, TValue>? Search(TKey tileKey, uint tileHash, bool isWriter)
    {
        if (_blocks.Reader.Find(tileKey, tileHash, isTiled: false, Stamp.Live, out var block, out _, out _) && isWriter)
        {
            // Readers leave it alone, or threads that only hit would fight over its cache line.
            _recent = block;
        }

        return block;
    }

    private void Add(Block<TKey, TValue> block)
    {
        _blocks.Add(block.TileKey, block.TileHash, block, (_serial += Stamp.SerialStep) | Stamp.Live);
        _recent = block;
    }
}
