using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>
/// Collects a key's offset in its tile: the 64 keys that differ only in the low three bits of their last two numbers.
/// The JIT knows at each part of a key how many bits are taken.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Tile
{
    internal const int Size = 1 << Bits;

    private const int BitsPerSide = 3;
    private const int Bits = 2 * BitsPerSide;

    private int _takenBits;

    internal uint Offset { get; private set; }

    internal readonly bool IsFull => _takenBits == Bits;

    /// <summary>Moves a number's low bits into the offset, if there is room, and returns the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong Take(ulong number)
    {
        if (IsFull)
        {
            return number;
        }

        Offset |= ((uint)number & ((1 << BitsPerSide) - 1)) << _takenBits;
        _takenBits += BitsPerSide;
        return number >> BitsPerSide;
    }
}
