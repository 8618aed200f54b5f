using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>An array of primitives. It follows the rules of <see cref="AnyKey{T}"/>, but is read in place.</summary>
/// <typeparam name="T">A primitive type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ArrayKey<T> : IMemoKey<ArrayKey<T>>
    where T : struct
{
    private static readonly WeakInternSet<T[]> Copies = new();

    // The caller's array in a probe, and otherwise a copy that is shared by all keys with that content.
    private readonly T[]? _items;
    private readonly ulong _digest;

    /// <summary>Makes the key of an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArrayKey(T[]? items)
    {
        _items = items;
        _digest = items is null ? 0 : IsUsable ? ByteHash.Of(Bytes) : Refuse();
    }

    private ArrayKey(T[] items, ulong digest) => (_items, _digest) = (items, digest);

    /// <inheritdoc/>
    public bool IsUsable => _items is null || _items.Length <= WalkLimits.LargestKey / Unsafe.SizeOf<T>();

    /// <inheritdoc/>
    public bool MatchesOutsideLock => true;

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(_items));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.MixDigest(hash, _digest);

    /// <inheritdoc/>
    /// <remarks>The types count, because an <c>int[]</c> variable can hold a <c>uint[]</c> or an enum array.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(ArrayKey<T> kept) => _items is null || kept._items is null
        ? _items == kept._items
        : _digest == kept._digest && _items.GetType() == kept._items.GetType() && Bytes.SequenceEqual(kept.Bytes);

    /// <inheritdoc/>
    public ArrayKey<T> Keep() => _items is null ? this : new(
        Copies.GetOrAdd(
            _digest,
            this,
            static (copy, probe) => probe.Matches(new(copy, probe._digest)),
            static probe => (T[])probe._items!.Clone()),
        _digest);

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong Refuse()
    {
        new Refusal(RefusalCause.TooLarge, typeof(T[])).Record();
        return 0;
    }
}
