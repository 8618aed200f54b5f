using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>A key split, without loss, into the key of its <see cref="Tile"/> and its offset there.</summary>
internal readonly struct Cell<TKey>
    where TKey : struct, IMemoKey<TKey>
{
    public readonly TKey TileKey;
    public readonly uint Offset;

    /// <summary>False if the key has no number, and so is alone in its tile.</summary>
    public readonly bool HasNeighbours;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell(TKey key)
    {
        // A key with a single number gives both sides of the tile from it.
        var tile = default(Tile);
        TileKey = key.Split(ref tile);
        TileKey = tile.IsFull ? TileKey : TileKey.Split(ref tile);
        Offset = tile.Offset;
        HasNeighbours = tile.IsFull;
    }
}
