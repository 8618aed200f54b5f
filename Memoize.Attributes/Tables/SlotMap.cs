using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>A chained hash map with inline entries and stable slot indexes, for one writer and any readers.</summary>
/// <remarks><see cref="SlotReader{TKey, TValue}"/> explains the order of the writes.</remarks>
internal struct SlotMap<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private const int LargestIdleCapacity = 64;

    private volatile Slot<TKey, TValue>[] _slots;
    private int[] _buckets;
    private int _firstFree;

    public int Count { get; private set; }

    public readonly int Capacity => _slots.Length;

    public readonly SlotReader<TKey, TValue> Reader
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_slots, _buckets);
    }

    public readonly ref Slot<TKey, TValue> this[int index] => ref _slots[index];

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
        _slots = [];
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
            _slots = new Slot<TKey, TValue>[1];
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

        _slots = grown;
        Volatile.Write(ref _buckets, grownBuckets);
    }
}
