using System.Buffers;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>A list for reuse. Between uses it holds no items, and only a small array.</summary>
internal struct Scratch<T>(T[] items)
{
    private const int LongestRetained = 1024;

    // A shared pool lives as long as the process, and would keep its item type's assembly loaded.
    private static readonly bool IsPooled = !TypeFacts.MayUnload(typeof(T));

    private T[]? _items = items;
    private int _count = items.Length;

    // The array to go back to after a large one.
    private T[]? _small;

    public readonly int Count => _count;

    public readonly ReadOnlySpan<T> Items => new(_items, 0, _count);

    /// <summary>Makes room for at least one item, and returns the first new slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Append(int count)
    {
        var start = _count;
        if (_items is null || _items.Length - start < count)
        {
            Grow(start + count);
        }

        _count = start + count;
        return ref _items![start];
    }

    public void RemoveLast() => _items![--_count] = default!;

    public void Truncate(int count)
    {
        _items.AsSpan(count, _count - count).Clear();
        _count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset()
    {
        Wipe();
        _count = 0;
        if (_items?.Length > LongestRetained)
        {
            Replace(_small);
        }
    }

    private void Grow(int needed)
    {
        var length = Math.Max(needed, Math.Max(16, 2 * _count));
        var larger = IsPooled && length > LongestRetained ? ArrayPool<T>.Shared.Rent(length) : new T[length];
        Items.CopyTo(larger);
        Wipe();
        Replace(larger);
    }

    private readonly void Wipe()
    {
        if (typeof(T) != typeof(byte) && _count != 0)
        {
            _items.AsSpan(0, _count).Clear();
        }
    }

    private void Replace(T[]? items)
    {
        var old = _items;
        _items = items;
        if (old is null || old.Length <= LongestRetained)
        {
            _small = items?.Length > LongestRetained ? old : null;
        }
        else if (IsPooled)
        {
            ArrayPool<T>.Shared.Return(old);
        }
    }
}
