using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>The values of one <see cref="Tile"/>, side by side and without their keys.</summary>
/// <remarks>
/// A value is written before a release store sets its bit, and is never written again while another thread can read
/// it: removing one copies the block. So a reader that acquires the bit sees the whole value.
/// </remarks>
internal sealed class Block<TKey, TValue>(TKey tileKey, uint tileHash)
    where TKey : struct, IMemoKey<TKey>
{
    public readonly TKey TileKey = tileKey;
    public readonly uint TileHash = tileHash;

    private readonly TValue[] _values = new TValue[Tile.Size];
    private ulong _present;

    /// <summary>Roughly what a block takes, with its array and its slot.</summary>
    public static int Bytes => (Tile.Size * Unsafe.SizeOf<TValue>()) + (2 * Unsafe.SizeOf<TKey>()) + 104;

    public int Count => Enumerable.Range(0, Tile.Size).Count(offset => Has((uint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(uint offset) => (Volatile.Read(ref _present) & (1UL << (int)offset)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(uint offset, out TValue value)
    {
        if (Has(offset))
        {
            value = _values[offset];
            return true;
        }

        value = default!;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(uint offset, TValue value)
    {
        _values[offset] = value;
        Volatile.Write(ref _present, _present | (1UL << (int)offset));
    }

    /// <summary>A copy without one value, or null if that was the last.</summary>
    public Block<TKey, TValue>? Without(uint offset)
    {
        var rest = _present & ~(1UL << (int)offset);
        if (rest == 0)
        {
            return null;
        }

        var copy = new Block<TKey, TValue>(TileKey, TileHash) { _present = rest };
        _values.CopyTo(copy._values, 0);
        copy._values[offset] = default!;
        return copy;
    }
}
