using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>The loads on one thread's stack.</summary>
/// <remarks>
/// A synchronous load has no object. Its <em>claim</em>, which is the state of its entry, holds the number of this
/// stack and the depth of its context. From those a second caller learns whom it would wait for.
/// </remarks>
internal sealed class LoadStack : Loader
{
    /// <summary>Above every stack address.</summary>
    public const ulong NoAddress = ulong.MaxValue;

    /// <summary>The claim of a load without a context.</summary>
    public readonly int Claim;

    public int Depth;
    public ContextStack Contexts = new();

    /// <summary>The open calls of self-contained members with <see cref="MemoLifetime.Call"/>.</summary>
    public CallScope? Calls;

    public PinnedArguments? Pinned;

    /// <summary>The lowest stack address that is known to leave room for a load.</summary>
    public ulong SafeDownTo = NoAddress;

    /// <summary>The lowest stack address that is known to leave room for a <c>GrowStack</c> method.</summary>
    public ulong RoomyDownTo = NoAddress;

    /// <summary>How many stacks the recursion has filled before this one.</summary>
    public int StacksBelow;

    /// <summary>The message with which the stack guard last threw on this thread.</summary>
    public string? Exhaustion;

    private const int DepthBits = 8;

    private static readonly WeakNumbers Known = new();

    [ThreadStatic]
    private static LoadStack? t_current;

    private LoadStack() =>
        Claim = (int)checked((uint)Known.Add(this) * (1u << (DepthBits + EntryState.FlagBits))) | EntryState.Loading;

    public static LoadStack Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => t_current ?? Create();
    }

    /// <summary>Lets a recursion take its loads along to a fresh stack.</summary>
    public static void Replace(LoadStack? stack) => t_current = stack;

    /// <summary>Who has made a claim. A load that is just ending may already have given up its context.</summary>
    public static Loader LoaderOf(int claim)
    {
        var stack = (LoadStack)Known[(int)((uint)claim >> (DepthBits + EntryState.FlagBits))]!;
        return (Loader?)stack.Contexts.At((claim >> EntryState.FlagBits) & ((1 << DepthBits) - 1)) ?? stack;
    }

    /// <summary>A context that a claim cannot name is attached to the entry instead.</summary>
    public int ClaimAt(int contextDepth) =>
        contextDepth < 1 << DepthBits ? Claim | (contextDepth << EntryState.FlagBits) : EntryState.AttachedClaim;

    /// <summary>Enters a prepared context. That of an async load has no place on the stack.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Enter(LoadContext context, MethodTraits traits)
    {
        context.OnlyCompares = (traits & MethodTraits.OnlyCompares) != 0;
        context.Flow.Enter(context);
        if (context.Stack is not null)
        {
            Contexts.Enter();
        }

        if (context.Details is { OpenedCall: { } call } && context.Calls != call)
        {
            Calls = call;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Leave(LoadContext context)
    {
        context.Flow.Leave();
        if (context.Stack is null)
        {
            // Work that the body started can keep the context, and must not keep its caller's flow with it.
            context.Flow = default;
            return;
        }

        Contexts.Leave(context);
        if (Calls is not null && Calls == context.Details?.OpenedCall)
        {
            Calls = Calls.Outer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        if (Pinned is { } pinned && pinned.Depth == Depth)
        {
            Pinned = pinned.Outer;
        }

        Depth--;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LoadStack Create() => t_current = new LoadStack();
}
