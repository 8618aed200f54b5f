using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Memoize.Tables;

/// <summary>The cells of a <see cref="FlatTable{TKey, TValue}"/>: a power of two of them, probed linearly.</summary>
/// <remarks>
/// One multiplication spreads consecutive keys better than chance, but now and then it piles up keys with some other
/// stride. So each array has its own multiplier, in the tag of an extra first cell, and growing tries others until one
/// suits the keys. A method without a key has a single cell and no multiplier.
/// </remarks>
internal readonly struct FlatArray<TKey, TValue>(FlatEntry<TKey, TValue>[] cells)
    where TKey : struct, IMemoKey<TKey>
{
    private const int MostMultipliers = 8;

    // In the processor's cache, a collision's mispredicted branch costs more than the rest of a hit.
    private const int FirstSparseLength = 128;
    private const int LastSparseLength = 16384;

    /// <summary>It is shared, and never written.</summary>
    public static readonly FlatEntry<TKey, TValue>[] Empty =
        IsKeyless ? [default] : [new() { Tag = IsInt ? KeyHash.OfOnly(1) : 1 }, default];

    public static bool IsKeyless
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TKey) == typeof(NoKey);
    }

    public uint Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)cells.Length - First;
    }

    /// <summary>How many entries it may hold. A quarter of it at least stays empty, so a search ends.</summary>
    public int Capacity => CapacityOf(Length);

    /// <summary>An <c>int</c> is multiplied as it is, so its hit needs no hash.</summary>
    private static bool IsInt
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TKey) == typeof(BitsKey<int>);
    }

    private static uint First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsKeyless ? 0u : 1u;
    }

    /// <summary>The index must come from <see cref="Home"/> or <c>After</c>, which keep it in range.</summary>
    public ref FlatEntry<TKey, TValue> this[nuint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => ref Unsafe.Add(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cells), First), index);
#else
        get => ref cells[index + First];
#endif
    }

    private uint Multiplier
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => MemoryMarshal.GetArrayDataReference(cells).Tag;
#else
        get => cells[0].Tag;
#endif
    }

    /// <summary>The first cell to look in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nuint Home(TKey key, uint tag) => IsKeyless
        ? 0
        : (nuint)((ulong)Length * ((IsInt ? Unsafe.As<TKey, uint>(ref key) : tag) * Multiplier) >> 32);

    public nuint After(nuint index) => (index + 1) & (Length - 1);

    /// <summary>The next cell, for a search that keeps no index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref FlatEntry<TKey, TValue> After(ref FlatEntry<TKey, TValue> cell) =>
        ref Unsafe.AreSame(ref cell, ref this[Length - 1]) ? ref this[0] : ref Unsafe.Add(ref cell, 1);

    /// <summary>How many cells the search for the entry at this index passes first.</summary>
    public nuint Displacement(nuint index) => Steps(Home(this[index].Key, this[index].Tag), index);

    public nuint Steps(nuint from, nuint to) => (to - from) & (Length - 1);

    /// <summary>Puts an entry in the first empty cell from its home on. Returns how many it passed.</summary>
    public int Place(in FlatEntry<TKey, TValue> entry)
    {
        var passed = 0;
        var index = Home(entry.Key, entry.Tag);
        for (; this[index].Tag != 0; passed++)
        {
            index = After(index);
        }

        Fill(index, entry);
        return passed;
    }

    public void Fill(nuint index, in FlatEntry<TKey, TValue> entry)
    {
        ref var cell = ref this[index];
        cell.Key = entry.Key;
        cell.Value = entry.Value;
        Volatile.Write(ref cell.Tag, entry.Tag);
    }

    /// <summary>A new array with these entries, and room for more.</summary>
    public FlatEntry<TKey, TValue>[] Grown(int count)
    {
        if (IsKeyless)
        {
            return new FlatEntry<TKey, TValue>[1];
        }

        var length = Length;
        while (CapacityOf(length) <= count)
        {
            length = checked(length * 2);
        }

        var grown = new FlatEntry<TKey, TValue>[length + First];
        grown[0].Tag = Multiplier;

        // Random hashes would pass 0.3 cells each, in an array this empty.
        for (var tries = 1; !TryCopyTo(new(grown), tries < MostMultipliers ? (count / 2) + 8 : long.MaxValue); tries++)
        {
            Array.Clear(grown, 0, grown.Length);
            grown[0].Tag = (uint)(HashSecrets.Multiplier(HashSecrets.NextWord()) >> 32) | 1;
        }

        return grown;
    }

    private static int CapacityOf(uint length) =>
        (int)(length * 3L / (length is >= FirstSparseLength and <= LastSparseLength ? 8 : 4));

    private bool TryCopyTo(FlatArray<TKey, TValue> target, long mostPassed)
    {
        for (nuint index = 0; index < Length && mostPassed >= 0; index++)
        {
            mostPassed -= this[index].Tag == 0 ? 0 : target.Place(this[index]);
        }

        return mostPassed >= 0;
    }
}
