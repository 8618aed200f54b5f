using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>Reads the arrays of a <see cref="SlotMap{TKey, TValue}"/> beside its writer.</summary>
/// <remarks>
/// <para>
/// Writers hold the table's lock. <see cref="Find"/> takes none. It may miss an entry that is there, so a miss is
/// always confirmed under the lock; it never returns a torn or foreign one, on weakly ordered processors too:
/// </para>
/// <list type="number">
/// <item>A slot is filled while its stamp is zero, and published by a release store of a stamp that the table has
/// not used before. A reader that acquires that stamp sees the whole key and value.</item>
/// <item>Removal stores a zero stamp, fences, and only then overwrites the slot. The reader copies the key and value,
/// fences, and reads the stamp again. If a copy saw any later write, the second read sees the zero or a newer stamp,
/// and the copies are discarded. Only a key of plain bits is compared before that, which cannot go wrong.</item>
/// <item>Growing and clearing replace the arrays, and never write to the old ones. A reader that still holds an old
/// array began before the replacement, so what it finds was there during its call.</item>
/// <item>Links are only hints: each index is checked against the array it is used on, and each slot is checked by
/// its stamp and key. Buckets and slots of different ages, or a chain relinked mid-walk, can only cause a miss.</item>
/// </list>
/// </remarks>
internal readonly struct SlotReader<TKey, TValue>(Slot<TKey, TValue>[] slots, int[] buckets)
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Whether comparing with a half-written key is harmless, and no dearer than comparing hashes.</summary>
    public static bool KeyIsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => !RuntimeHelpers.IsReferenceOrContainsReferences<TKey>();
#else
        get => typeof(TKey) == typeof(NoKey);
#endif
    }

    /// <summary>Finds a key without a lock, among the slots whose stamp has the flag <paramref name="need"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Find(TKey key, uint hash, bool isTiled, int need, out TValue value, out int index, out int stamp)
    {
        // A user's comparer must only ever see whole keys.
        var isPlain = KeyIsPlain && !key.MatchesOutsideLock;
        index = typeof(TKey) == typeof(NoKey) ? 0 : Buckets.Of(buckets, hash, isTiled) - 1;
        while ((uint)index < (uint)slots.Length)
        {
            ref var slot = ref slots[index];
            stamp = Volatile.Read(ref slot.Stamp);
            if ((isPlain ? key.Matches(slot.Key) : slot.Hash == hash) && (stamp & need) != 0)
            {
                var kept = isPlain ? key : slot.Key;
                value = slot.Value;
                Fence.SameKindAccesses();
                if (Volatile.Read(ref slot.Stamp) == stamp && (isPlain || key.Matches(kept)))
                {
                    return true;
                }
            }

            if (typeof(TKey) == typeof(NoKey))
            {
                break;
            }

            index = slot.Next - 1;
        }

        value = default!;
        stamp = 0;
        return false;
    }
}
