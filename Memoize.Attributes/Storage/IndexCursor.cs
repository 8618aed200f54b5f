using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Storage;

/// <summary>Walks the cells in which an index may list a hash.</summary>
/// <remarks>
/// An index is a short header and a power of two of cells, some of them always empty. A full cell holds a slot number
/// in its low bits and a tag, which is more bits of the hash, above them. So a key that is absent is nearly always
/// known to be so without touching an entry. Recursions and loops ask for keys next to those that they have just
/// used, so neighbouring keys get neighbouring cells. The search steps over a whole group of those at a time, so that
/// two groups which collide cost one more step each.
/// </remarks>
internal struct IndexCursor
{
    /// <summary>How many consecutive numbers are neighbours.</summary>
    public const uint GroupSize = 64;

    /// <summary>Any slot number is less, and so is a full cell's <c>Cell ^ Tag</c> only if the tags agree.</summary>
    public readonly uint Length;
    public readonly uint Tag;

    private const int MultiplierAt = 0;
    private const int LengthAt = 1;
    private const int ShiftAt = 2;
    private const int CreditAt = 3;
    private const int HeaderLength = 4;

    /// <summary>More than an addition takes on average if the hashes are random, even in the fullest index.</summary>
    private const int FairSteps = 4;

    private const uint Stride = GroupSize + 1;

    /// <summary>Times <see cref="Stride"/>, it overflows to one.</summary>
    private const uint InverseStride = 0xC0FC0FC1;

    private readonly uint[] _index;
    private uint _position;
    private int _steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IndexCursor(uint[] index, uint code)
    {
        var (hash, shift) = (code / GroupSize * At(index, MultiplierAt), (int)At(index, ShiftAt));
        _index = index;
        Length = At(index, LengthAt);
        _position = (hash >> shift) ^ (code % GroupSize & (Length - 1));
        Tag = ((hash ^ code) * Length) | 0x8000_0000;
    }

    public readonly ref uint Cell
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref At(_index, HeaderLength), (nuint)_position);
    }

    /// <summary>An empty index. It has two to the power of <paramref name="bits"/> cells.</summary>
    public static uint[] NewIndex(int bits, uint multiplier)
    {
        var length = checked((uint)(1 << bits));
        var index = new uint[length + HeaderLength];
        index[MultiplierAt] = multiplier | 1;
        index[LengthAt] = length;
        index[ShiftAt] = 32 - (uint)bits;
        index[CreditAt] = (uint)FullCredit(length);
        return index;
    }

    public static uint MultiplierOf(uint[] index) => index[MultiplierAt];

    public static int BitsOf(uint[] index) => 32 - (int)index[ShiftAt];

    /// <summary>Whether additions have taken so many steps that another multiplier should be tried.</summary>
    public static bool IsPiledUp(uint[] index) => (int)At(index, CreditAt) < 0;

    /// <summary>For keys whose hashes collide under any multiplier.</summary>
    public static void Tolerate(uint[] index) => index[CreditAt] = int.MaxValue;

    public static Span<uint> CellsOf(uint[] index) => index.AsSpan(HeaderLength);

    /// <summary>
    /// How many slots an index may list. Each further step of a search is a mispredicted branch, so only the largest
    /// are filled beyond a half.
    /// </summary>
    public static int CapacityOf(uint[] index) =>
        (int)(At(index, LengthAt) is var length && length < 1 << 23 ? length / 2 : length / 8 * 5);

    /// <summary>Stays on, or moves to, a cell whose slot may have the key. False at an empty one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindCandidate(out int slot)
    {
        while (true)
        {
            slot = (int)(Volatile.Read(ref Cell) ^ Tag);
            if ((uint)slot < Length)
            {
                return true;
            }

            if ((uint)slot == Tag)
            {
                return false;
            }

            Advance();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        _position = (_position + Stride) & (Length - 1);
        _steps++;
    }

    /// <summary>Lists a slot in the empty cell where the search ended, and charges the index for the steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Fill(int slot)
    {
        Volatile.Write(ref Cell, Tag | (uint)slot);
        var charge = (int)At(_index, CreditAt) < FullCredit(Length) ? _steps - FairSteps : _steps;
        if (charge != 0)
        {
            At(_index, CreditAt) -= (uint)charge;
        }
    }

    public readonly uint StepsFrom(IndexCursor start) => (_position - start._position) * InverseStride & (Length - 1);

    // Neighbours that are displaced together all pay the same, so even a small index needs some.
    private static int FullCredit(uint length) => (int)((length / 8) + (8 * GroupSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref uint At(uint[] index, nuint offset) =>
#if NET
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(index), offset);
#else
        ref index[offset];
#endif
}
