using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>The orderings that volatile accesses do not give.</summary>
internal static class Fence
{
    /// <summary>
    /// An invalidation that finds no cache takes no lock. Without this, a load that makes the cache just then could
    /// still read the data from before the caller's change, and store its result for good.
    /// </summary>
    public static void BeforeInvalidation() => Interlocked.MemoryBarrier();

    /// <summary>Keeps earlier loads before later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET10_0_OR_GREATER
    public static void Reads() => Volatile.ReadBarrier();
#else
    public static void Reads() => Full();
#endif

    /// <summary>Keeps earlier stores before later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET10_0_OR_GREATER
    public static void Writes() => Volatile.WriteBarrier();
#else
    public static void Writes() => Full();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Full()
    {
#if NET
        // x86 keeps loads in order and stores in order. Each fence stands beside a volatile access, across which the
        // JIT of .NET 8 and 9 moves nothing.
        if (System.Runtime.Intrinsics.X86.X86Base.IsSupported)
        {
            return;
        }
#endif
        Interlocked.MemoryBarrier();
    }
#endif
}
