using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Statistics;

/// <summary>
/// A counter with one cache line per stripe. A thread picks its stripe by its stack address, which costs less than a
/// thread-static. Increments are plain: exact on one thread, and lossy only when two threads share a stripe.
/// </summary>
internal struct StripedCounter
{
    private const int StripeBits = 4;
    private const int LongsPerLine = 8;

    // The first line holds the array's length and the total at the last reset, and no stripe.
    private long[]? _cells;

    public readonly bool Exists => _cells is not null;

    public readonly long Total
    {
        get
        {
            long total = 0;
            for (var index = LongsPerLine; index < _cells?.Length; index += LongsPerLine)
            {
                total += Volatile.Read(ref _cells[index]);
            }

            return total;
        }
    }

    public readonly long SinceReset => _cells is null ? 0 : Math.Max(0, Total - _cells[0]);

    /// <summary>Allocates the stripes. Returns false if they already exist.</summary>
    public bool TryCreate() =>
        Interlocked.CompareExchange(ref _cells, new long[((1 << StripeBits) + 1) * LongsPerLine], null) is null;

    public readonly void Reset() => _cells?[0] = Total;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Increment() => Stripe()++;

    public readonly void IncrementExactly() => Interlocked.Increment(ref Stripe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    private readonly unsafe ref long Stripe()
    {
        byte onStack;
        var stripe = (uint)((nuint)(&onStack) >> 20) * 0x9E3779B9u >> (32 - StripeBits);
#if NET
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_cells!), LongsPerLine);
        return ref Unsafe.Add(ref first, (nuint)(stripe * LongsPerLine));
#else
        return ref _cells![(stripe + 1) * LongsPerLine];
#endif
    }
}
