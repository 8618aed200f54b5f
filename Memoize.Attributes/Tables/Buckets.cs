using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>The heads of a <see cref="SlotMap{TKey, TValue}"/>'s chains, each one more than a slot index.</summary>
internal static class Buckets
{
    private const int MostCachedSlots = 8192;

    /// <summary>
    /// Shared by all maps of up to one slot and never written, so a small table pays for no buckets.
    /// </summary>
    public static readonly int[] OfSingleSlot = [1];

    /// <summary>
    /// At least two buckets a slot, rounded up to whole tiles or, below one tile, to a power of two.
    /// <see cref="Of(int[], uint, bool)"/> relies on that to stay inside the array.
    /// </summary>
    public static int[] For(int slots)
    {
        var length = 2;
        while (length < Tile.Size && length / 2 < slots)
        {
            length *= 2;
        }

        // In the processor's cache, a collision's mispredicted branch costs more than the rest of a hit.
        var perSlot = slots is >= Tile.Size and <= MostCachedSlots ? 4 : 2;
        return new int[checked((slots * perSlot) + length - 1) / length * length];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref int Of(int[] buckets, uint hash) => ref Of(buckets, hash, SlotHash.IsTiled(hash));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref int Of(int[] buckets, uint hash, bool isTiled)
    {
        // Scaling the hash to the length gives an index below it, for any length.
        var index = (ulong)hash * (uint)buckets.Length >> 32;
        if (isTiled)
        {
            index ^= SlotHash.OffsetInTile(hash) & (uint)(buckets.Length - 1);
        }

#if NET
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buckets), (nuint)index);
#else
        return ref buckets[index];
#endif
    }
}
