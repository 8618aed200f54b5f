using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Statistics;

/// <summary>
/// A counter that is spread over sixteen cache lines. A thread picks its cell by its stack address, which costs less
/// than a thread-static. Increments are plain: exact on one thread, and lossy only when two threads share a cell.
/// </summary>
internal struct StripedCounter(long[] cells)
{
    public const int Length = FirstCell + (1 << CellBits);

    private const int CellBits = 7;

    // The first line holds the array's length and the total at the last reset.
    private const int FirstCell = 8;

    private long[]? _cells = cells;

    public readonly bool Exists => _cells is not null;

    public readonly long Total
    {
        get
        {
            long total = 0;
            for (var index = FirstCell; index < _cells?.Length; index++)
            {
                total += Volatile.Read(ref _cells[index]);
            }

            return total;
        }
    }

    public readonly long SinceReset => _cells is null ? 0 : Math.Max(0, Total - _cells[0]);

    /// <summary>Allocates the cells. Returns false if they already exist.</summary>
    public bool TryCreate() => Interlocked.CompareExchange(ref _cells, new long[Length], null) is null;

    public readonly void Reset() => _cells?[0] = Total;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Increment() => CellOfThread()++;

    public readonly void IncrementExactly() => Interlocked.Increment(ref CellOfThread());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    private readonly unsafe ref long CellOfThread()
    {
        byte onStack;
        var cell = (uint)((nuint)(&onStack) >> 20) * 0x9E3779B9u >> (32 - CellBits);
#if NET
        return ref Unsafe.Add(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_cells!), FirstCell), cell);
#else
        return ref _cells![FirstCell + cell];
#endif
    }
}
