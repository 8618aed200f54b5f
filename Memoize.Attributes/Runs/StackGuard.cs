using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Runs;

/// <summary>Stops a memoized recursion before it overflows the stack, which would end the process.</summary>
[StackTraceHidden]
internal static class StackGuard
{
    /// <summary>The runtime wants more room than a very small thread has, where a shallow call is still fine.</summary>
    private const int UncheckedDepth = 8;

    private const int ProbeBytes = 32 * 1024;
    private const int ProbesForGrowing = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Ensure(ThreadRunner thread, MemoSite site)
    {
        if (!HasRoom(thread))
        {
            throw Exhausted(site);
        }
    }

    /// <summary>Asks the runtime only when the stack is deeper than it has been before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    public static unsafe bool HasRoom(ThreadRunner thread)
    {
        byte onStack;
        return (nuint)(&onStack) >= thread.SafeDownTo || HasRoomAt(thread, (nuint)(&onStack));
    }

    /// <summary>
    /// Whether a <c>GrowStack</c> method should move on. It moves well before <see cref="Ensure"/> would throw, so that
    /// the other memoized methods it calls still have room.
    /// </summary>
    public static bool ShouldGrow() => IsLow() && ThreadRunner.Current.Depth > 0;

    /// <summary>Whether the stack is within a few hundred frames of where <see cref="Ensure"/> throws.</summary>
    public static unsafe bool IsLow()
    {
        var thread = ThreadRunner.Current;
        byte onStack;
        var here = (nuint)(&onStack);
        if (here >= thread.RoomyDownTo)
        {
            return false;
        }

        if (!HasRoomBelow(ProbesForGrowing))
        {
            return true;
        }

        thread.RoomyDownTo = here - ProbeBytes;
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasRoomAt(ThreadRunner thread, nuint here)
    {
        if (!RuntimeSeesRoom())
        {
            return thread.Depth <= UncheckedDepth;
        }

        thread.SafeDownTo = here;
        return true;
    }

    private static InsufficientExecutionStackException Exhausted(MemoSite site) => new(
        $"The recursion through {site.Options.Name} is about to exhaust the thread's stack. If it does end, mark the "
        + "method [Memoize(GrowStack = true)] to let it continue on a fresh stack.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private static unsafe bool HasRoomBelow(int probes)
    {
        if (!RuntimeSeesRoom())
        {
            return false;
        }

        // The volatile accesses keep the block from being optimized away.
        var block = stackalloc byte[ProbeBytes];
        Volatile.Write(ref *block, 1);
        return (probes == 0 || HasRoomBelow(probes - 1)) && Volatile.Read(ref *block) == 1;
    }

#if NET
    public static bool RuntimeSeesRoom() => RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
    public static bool RuntimeSeesRoom()
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return MonoStack.HasRoom();
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
    }
#endif
}
