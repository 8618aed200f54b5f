using System.Runtime.CompilerServices;
using Memoize.Keys;
using Memoize.Places;

namespace Memoize.Runs;

/// <summary>The runs on one thread's stack. Self-contained runs need nothing else, so they allocate nothing.</summary>
internal sealed class ThreadRunner() : Runner(level: 0)
{
    /// <summary>Above every stack address.</summary>
    public static readonly nuint NoAddress = unchecked((nuint)(-1));

    /// <summary>The open calls of self-contained methods with <see cref="MemoLifetime.Call"/>.</summary>
    public CallScope? Calls;

    /// <summary>The lowest stack address that is known to leave room for a run.</summary>
    public nuint SafeDownTo = NoAddress;

    /// <summary>The lowest stack address that is known to leave room for a <c>GrowStack</c> method.</summary>
    public nuint RoomyDownTo = NoAddress;

    /// <summary>How many stacks the recursion has filled before this one.</summary>
    public int StacksBelow;

    [ThreadStatic]
    private static ThreadRunner? t_current;

    public static ThreadRunner Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current ?? Create();
    }

    public int Depth { get; private set; }

    /// <summary>Lets a recursion take its runner along to a fresh stack.</summary>
    public static void Replace(ThreadRunner? runner) => t_current = runner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (Depth++ == 0)
        {
            RecentStrings.Begin();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        if (--Depth == 0)
        {
            RecentStrings.End();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadRunner Create() => t_current = new ThreadRunner();
}
