using System.Runtime.CompilerServices;

namespace Memoize.Tables;

/// <summary>
/// The two orderings that volatile accesses do not give. x86 keeps loads in order and stores in order, and the JIT
/// moves no memory access across a volatile one, so there they cost nothing.
/// </summary>
internal static class Fence
{
    /// <summary>
    /// Keeps earlier loads before the next volatile load, or later stores after the last volatile store.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SameKindAccesses()
    {
#if NET
        if (System.Runtime.Intrinsics.X86.X86Base.IsSupported)
        {
            return;
        }
#endif
        Interlocked.MemoryBarrier();
    }
}
