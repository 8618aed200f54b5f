using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Memoize.Tables;

/// <summary>The 32 bits by which a table knows a key. The top ones choose its bucket.</summary>
/// <remarks>
/// A recursion asks for keys next to the ones it has just used, and scattering them would cost a trip to memory each.
/// Its hashes are therefore <em>tiled</em>: the lowest bit is set, and the next six hold the key's offset in its
/// <see cref="Tile"/>. Only the tiles are scattered, and the keys of one tile get neighbouring buckets.
/// </remarks>
internal static class SlotHash
{
    // The secret multiplier is seed enough for keys with a fixed number of parts.
    private const ulong Start = 0;
    private const uint Tiled = 1;
    private const uint LowBits = (Tile.Size << 1) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Of<TKey>(TKey key, bool isTiled)
        where TKey : struct, IMemoKey<TKey>
    {
        if (typeof(TKey) == typeof(NoKey))
        {
            return 0;
        }

        if (!isTiled)
        {
            return TopBits(key) & ~Tiled;
        }

        var cell = new Cell<TKey>(key);
        return InTile(OfTile(cell.TileKey), cell.Offset);
    }

    /// <summary>An untiled hash, but for its lowest bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint TopBits<TKey>(TKey key)
        where TKey : struct, IMemoKey<TKey> => typeof(TKey) == typeof(BitsKey<int>)
        ? KeyHash.OfOnly(Unsafe.As<TKey, uint>(ref key))
        : (uint)(key.Hash(Start) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OfTile<TKey>(TKey tileKey)
        where TKey : struct, IMemoKey<TKey> => TileOf((uint)(tileKey.Hash(Start) >> 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint TileOf(uint hash) => (hash & ~LowBits) | Tiled;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint InTile(uint tileHash, uint offset) => tileHash | (offset << 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTiled(uint hash) => (hash & Tiled) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OffsetInTile(uint hash) => (hash & LowBits) >> 1;
}
