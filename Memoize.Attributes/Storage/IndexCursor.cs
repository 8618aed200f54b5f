using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Storage;

/// <summary>Walks the cells in which an index may list a hash.</summary>
/// <remarks>
/// An index is a short header and a power of two of cells, some of them always empty. A full cell holds a slot number
/// in its low bits and a tag, which is more bits of the hash, above them. So a key that is absent is nearly always
/// known to be so without touching an entry. A recursion asks for keys next to those that it has just used, so its
/// index is <em>grouped</em>: sixteen neighbouring keys get neighbouring cells. The search steps over a whole group at
/// a time, so that two groups which collide cost one more step each.
/// </remarks>
internal struct IndexCursor
{
    /// <summary>How many consecutive numbers are neighbours.</summary>
    public const uint GroupSize = 16;

    /// <summary>Any slot number is less, and so is a full cell's <c>Cell ^ Tag</c> only if the tags agree.</summary>
    public readonly uint Length;
    public readonly uint Tag;

    private const int MultiplierAt = 0;
    private const int LengthAt = 1;
    private const int IsGroupedAt = 2;
    private const int HeaderLength = 3;

    private const uint Stride = GroupSize + 1;

    /// <summary>Times <see cref="Stride"/>, it overflows to one.</summary>
    private const uint InverseStride = 0xF0F0F0F1;

    private readonly uint[] _index;
    private uint _position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IndexCursor(uint[] index, uint code, bool isGrouped)
    {
        _index = index;
        Length = At(index, LengthAt);
        var scaled = (ulong)((isGrouped ? code / GroupSize : code) * At(index, MultiplierAt)) * Length;
        _position = (uint)(scaled >> 32) ^ (isGrouped ? code % GroupSize : 0);
        Tag = (uint)scaled | 0x8000_0000;
    }

    public readonly ref uint Cell
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref At(_index, HeaderLength), (nuint)_position);
    }

    /// <summary>An empty index. Its length must be a power of two, and no less than a group.</summary>
    public static uint[] NewIndex(uint length, uint multiplier, bool isGrouped)
    {
        var index = new uint[length + HeaderLength];
        index[MultiplierAt] = multiplier | 1;
        index[LengthAt] = length;
        index[IsGroupedAt] = isGrouped ? 1u : 0;
        return index;
    }

    public static uint MultiplierOf(uint[] index) => index[MultiplierAt];

    public static bool IsGrouped(uint[] index) => index[IsGroupedAt] != 0;

    public static Span<uint> CellsOf(uint[] index) => index.AsSpan(HeaderLength);

    /// <summary>
    /// How many slots an index may list. Each further step of a search is a mispredicted branch, so only the largest
    /// are filled beyond a half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CapacityOf(uint length) => (int)(length < 1 << 23 ? length / 2 : length / 8 * 5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance() => _position = (_position + Stride) & (Length - 1);

    public readonly uint StepsFrom(IndexCursor start) => (_position - start._position) * InverseStride & (Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref uint At(uint[] index, nuint offset) =>
#if NET
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(index), offset);
#else
        ref index[offset];
#endif
}
