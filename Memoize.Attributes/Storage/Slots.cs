using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Storage;

/// <summary>The entries of a cache, by number. A slot keeps its number, and a freed one is used again.</summary>
/// <remarks>
/// The first chunk grows by copying, so that a small cache is one small array. The others are made whole and never
/// copied. A member without a key has its first slot inline, and so needs no array.
/// </remarks>
internal struct Slots<TKey, TValue>
{
    /// <summary>One more than the highest number given out.</summary>
    public int Limit;

    /// <summary>How many are in use.</summary>
    public int Count;

    private const int ChunkBits = 13;
    private const int ChunkLength = 1 << ChunkBits;

    // A free slot's state holds one more than the next free slot, times this.
    private const int LinkStep = EntryState.InUse + 1;

    private Entry<TKey, TValue>[] _first;
    private Entry<TKey, TValue>[]?[]? _chunks;
    private int _capacity;
    private int _firstFree;

    // In a cache with keys it stays free, and answers for slots that do not exist.
    private Entry<TKey, TValue> _inline;

    public static bool AreKeyless
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TKey) == typeof(NoKey);
    }

    public readonly bool HasRoom => Count != _capacity;

    /// <summary>Any number is safe to ask for, since a reader may have it from before the cache was cleared.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref Entry<TKey, TValue> this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var first = _first;
            if (AreKeyless && (slot == 0 || first is null))
            {
                return ref _inline;
            }

            if ((uint)slot < (uint)first.Length)
            {
                return ref first[slot];
            }

            var number = (uint)slot >> ChunkBits;
            return ref _chunks is { } chunks && number < (uint)chunks.Length && chunks[number] is { } chunk
                ? ref chunk[(uint)slot % ChunkLength]
                : ref _inline;
        }
    }

    /// <summary>Lets go of all entries. Readers may go on in the old arrays, which are never written again.</summary>
    public void Reset(int capacity)
    {
        _first = AreKeyless ? null! : new Entry<TKey, TValue>[capacity];
        _chunks = null;
        _capacity = AreKeyless ? 1 : capacity;
        Limit = Count = _firstFree = 0;
    }

    /// <summary>Gives a key a slot. There must be room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(TKey key, int state)
    {
        var slot = Limit;
        if (_firstFree == 0)
        {
            Limit = slot + 1;
        }
        else
        {
            slot = _firstFree - 1;
            _firstFree = (int)((uint)this[slot].State / LinkStep);
        }

        ref var entry = ref this[slot];
        entry.Key = key;
        entry.State = state;
        Count++;
        return slot;
    }

    public void Free(int slot)
    {
        ref var entry = ref this[slot];
        Volatile.Write(ref entry.State, _firstFree * LinkStep);
        Fence.Writes();
        entry.Key = default!;
        entry.Value = default!;
        _firstFree = slot + 1;
        Count--;
    }

    public void Grow()
    {
        if (_capacity < ChunkLength)
        {
            var grown = new Entry<TKey, TValue>[_capacity * 2];
            _first?.CopyTo(grown, 0);
            Volatile.Write(ref _first!, grown);
            _capacity *= 2;
            return;
        }

        // The links of the free list could not reach further.
        _ = checked((uint)(_capacity + ChunkLength) * LinkStep);
        var (chunks, number) = (_chunks, _capacity >> ChunkBits);
        if (number >= (chunks?.Length ?? 0))
        {
            Array.Resize(ref chunks, number * 2);
        }

        chunks![number] = new Entry<TKey, TValue>[ChunkLength];
        Volatile.Write(ref _chunks, chunks);
        _capacity += ChunkLength;
    }
}
