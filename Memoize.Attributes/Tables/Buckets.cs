using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Tables;

/// <summary>The heads of a <see cref="SlotMap{TKey, TValue}"/>'s chains, each one more than a slot index.</summary>
internal static class Buckets
{
    /// <summary>
    /// Shared by all maps of up to one slot and never written, so a computed property pays for no buckets.
    /// </summary>
    public static readonly int[] OfSingleSlot = [1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref int Of(int[] buckets, uint hash)
    {
        // Scaling the hash to the length gives an index below it, for any length.
        var index = (ulong)hash * (uint)buckets.Length >> 32;
#if NET
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(buckets), (nuint)index);
#else
        return ref buckets[index];
#endif
    }
}
