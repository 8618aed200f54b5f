using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Stops a memoized recursion before it overflows the stack, which would end the process.</summary>
[StackTraceHidden]
internal static class StackGuard
{
    /// <summary>The runtime wants more room than a very small thread has, where a shallow call is still fine.</summary>
    private const int UncheckedDepth = 8;

    private const int LevelsPerTrace = 64;
    private const int ProbeBytes = 32 * 1024;
    private const int ProbesForGrowing = 4;

    /// <summary>Asks the runtime only when the stack is deeper than it has been before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    public static unsafe void Ensure(LoadStack stack, Member member)
    {
        byte onStack;
        if ((nuint)(&onStack) < stack.SafeDownTo)
        {
            EnsureAt(stack, member, (nuint)(&onStack));
        }
    }

    /// <summary>
    /// Whether a <c>GrowStack</c> method should move on. It moves well before <see cref="Ensure"/> would throw, so that
    /// the other memoized methods it calls still have room.
    /// </summary>
    public static bool ShouldGrow() => IsLow() && LoadStack.Current.Depth > 0;

    /// <summary>Whether the stack is within a few hundred frames of where <see cref="Ensure"/> throws.</summary>
    public static unsafe bool IsLow()
    {
        var stack = LoadStack.Current;
        byte onStack;
        var here = (nuint)(&onStack);
        if (here >= stack.RoomyDownTo)
        {
            return false;
        }

        if (!HasRoomBelow(ProbesForGrowing))
        {
            return true;
        }

        stack.RoomyDownTo = here - ProbeBytes;
        return false;
    }

    /// <summary>
    /// Every await that rethrows an exception copies its trace, so one that climbs a full stack of tasks would take
    /// quadratic time. The guard's own is therefore replaced on its way up. Any other failure stays as it is.
    /// </summary>
    public static Task<T> ShortenTrace<T>(LoadStack stack, Task<T> failed) =>
        stack is { Exhaustion: { } message, Depth: > 0 } && stack.Depth % LevelsPerTrace == 0
        && failed.Exception?.InnerExceptions is [InsufficientExecutionStackException error] && error.Message == message
            ? Task.FromException<T>(new InsufficientExecutionStackException(message))
            : failed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void EnsureAt(LoadStack stack, Member member, nuint here)
    {
        if (StackSpace.RuntimeSeesRoom())
        {
            stack.SafeDownTo = here;
        }
        else if (stack.Depth > UncheckedDepth)
        {
            throw new InsufficientExecutionStackException(stack.Exhaustion = Exhausted(member));
        }
    }

    private static string Exhausted(Member member) =>
        $"The recursion through {member.Options.Name} is about to exhaust the thread's stack. If it does end, mark the "
        + "method [Memoize(GrowStack = true)] to let it continue on a fresh stack.";

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private static unsafe bool HasRoomBelow(int probes)
    {
        if (!StackSpace.RuntimeSeesRoom())
        {
            return false;
        }

        // The volatile accesses keep the block from being optimized away.
        var block = stackalloc byte[ProbeBytes];
        Volatile.Write(ref *block, 1);
        return (probes == 0 || HasRoomBelow(probes - 1)) && Volatile.Read(ref *block) == 1;
    }
}
