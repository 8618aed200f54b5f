using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>A chained hash map with inline entries and stable slot indexes, for one writer and any readers.</summary>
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
internal struct SlotMap<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private const int LargestIdleCapacity = 64;

    private Slot<TKey, TValue>[] _slots;
    private int[] _buckets;
    private int _firstFree;

    public int Count { get; private set; }

    public readonly int Capacity => _slots.Length;

    public readonly ref Slot<TKey, TValue> this[int index] => ref _slots[index];

    /// <summary>Whether comparing with a half-written key is harmless, and no dearer than comparing hashes.</summary>
    private static bool KeyIsPlain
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
        var current = Volatile.Read(ref _slots);
        index = typeof(TKey) == typeof(NoKey) ? 0 : Buckets.Of(_buckets, hash, isTiled) - 1;
        while ((uint)index < (uint)current.Length)
        {
            ref var slot = ref current[index];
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

    /// <summary>Whether any key has this hash. It is for the writer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasHash(uint hash)
    {
        var slots = _slots;
        var first = Buckets.Of(_buckets, hash) - 1;
        for (var index = first; (uint)index < (uint)slots.Length; index = slots[index].Next - 1)
        {
            if (slots[index].Hash == hash && slots[index].Stamp != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first slot of a hash's chain, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int First(uint hash) => _slots.Length == 0 ? -1 : Buckets.Of(_buckets, hash) - 1;

    /// <summary>
    /// Adds an entry, and returns its slot. The arrays never grow far past <paramref name="expectedMost"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(TKey key, uint hash, TValue value, int stamp, int expectedMost = int.MaxValue)
    {
        var index = Count;
        if (_firstFree != 0)
        {
            index = _firstFree - 1;
            _firstFree = _slots[index].Next;
        }
        else if (index == _slots.Length)
        {
            Grow(expectedMost);
        }

        ref var slot = ref _slots[index];
        slot.Hash = hash;
        slot.Key = key;
        slot.Value = value;
        slot.Next = 0;
        if (_slots.Length > 1)
        {
            ref var bucket = ref Buckets.Of(_buckets, hash);
            slot.Next = bucket;
            bucket = index + 1;
        }

        Volatile.Write(ref slot.Stamp, stamp);
        Count++;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index)
    {
        ref var slot = ref _slots[index];
        Volatile.Write(ref slot.Stamp, 0);
        Fence.SameKindAccesses();
        if (_slots.Length > 1)
        {
            ref var link = ref Buckets.Of(_buckets, slot.Hash);
            while (link != index + 1)
            {
                link = ref _slots[link - 1].Next;
            }

            link = slot.Next;
        }

        slot.Key = default;
        slot.Value = default!;
        slot.Next = _firstFree;
        _firstFree = index + 1;
        if (--Count == 0 && _slots.Length > LargestIdleCapacity)
        {
            Clear();
        }
    }

    /// <summary>Empties the map. A new map must be cleared before use.</summary>
    public void Clear()
    {
        Volatile.Write(ref _slots, []);
        _buckets = Buckets.OfSingleSlot;
        _firstFree = 0;
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int expectedMost)
    {
        var old = _slots;
        if (old.Length == 0)
        {
            Volatile.Write(ref _slots, new Slot<TKey, TValue>[1]);
            return;
        }

        var doubled = Math.Max(4, checked(old.Length * 2));
        var grown = new Slot<TKey, TValue>[expectedMost > old.Length ? Math.Min(doubled, expectedMost) : doubled];
        var grownBuckets = Buckets.For(grown.Length);
        Array.Copy(old, grown, old.Length);
        for (var index = 0; index < old.Length; index++)
        {
            ref var bucket = ref Buckets.Of(grownBuckets, grown[index].Hash);
            grown[index].Next = bucket;
            bucket = index + 1;
        }

        Volatile.Write(ref _slots, grown);
        Volatile.Write(ref _buckets, grownBuckets);
    }
}
