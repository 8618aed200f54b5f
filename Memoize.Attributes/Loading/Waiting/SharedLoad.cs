using System.Runtime.ExceptionServices;
using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// A load that more than one caller wants. It is settled once, under its owner's lock, and then wakes them.
/// </summary>
internal abstract class SharedLoad(Loader loader)
{
    private readonly TaskCompletionSource<bool> _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _isSettled;
    private volatile bool _isAwaited;

    public Loader Loader => loader;

    /// <summary>The dependency graph's time before any caller had joined it.</summary>
    public long SharedAt { get; } = DependencyGraph.Now;

    /// <summary>Its nodes in the wait graph.</summary>
    public Loader[] Loaders { get; } = loader is LoadContext { Stack: { } stack } ? [loader, stack] : [loader];

    /// <summary>Whether a caller that could not wait has run the body itself.</summary>
    public bool HasLoadBeside { get; set; }

    /// <summary>The callers that still want it, the first one included.</summary>
    public int Callers { get; set; } = 1;

    /// <summary>Whether its own body has finished. A load beside it can settle it before that.</summary>
    public bool HasEnded { get; set; }

    /// <summary>The source of the body's token, if its first caller can cancel.</summary>
    public CancellationTokenSource? Cancellation { get; set; }

    /// <summary>Whether a caller has begun to wait for it.</summary>
    public bool IsAwaited => _isAwaited;

    public bool IsSettled
    {
        get => _isSettled;
        protected set => _isSettled = value;
    }

    /// <summary>False for a failure that belongs to the thread that happened to run the body.</summary>
    public static bool ConcernsAllCallers(Exception? error) => error is not
        (null or InsufficientExecutionStackException or ThreadInterruptedException or ThreadAbortException);

    /// <summary>
    /// Waking takes monitors, where a pending interrupt would cut it short and leave callers asleep. So that is taken
    /// first, and put back for the thread's next wait.
    /// </summary>
    public void WakeCallers()
    {
        var wasInterrupted = _isAwaited && TakeInterrupt();
        _settled.TrySetResult(true);
        if (wasInterrupted)
        {
            Thread.CurrentThread.Interrupt();
        }
    }

    /// <summary>
    /// Returns false if <paramref name="maxWait"/> ran out. That is real time, whatever the isolation's clock.
    /// </summary>
    public bool Wait(long maxWait, CancellationToken token)
    {
        _isAwaited = true;
        return _settled.Task.Wait(Milliseconds(maxWait), token);
    }

    /// <inheritdoc cref="Wait"/>
    public async Task<bool> WaitAsync(long maxWait, CancellationToken token)
    {
        _isAwaited = true;
#if NET
        await ((Task)_settled.Task).WaitAsync(TimeSpan.FromMilliseconds(Milliseconds(maxWait)), token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
#else
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(token);
        await Task.WhenAny(_settled.Task, Task.Delay(Milliseconds(maxWait), timeout.Token)).ConfigureAwait(false);
        timeout.Cancel();
#endif
        token.ThrowIfCancellationRequested();
        return IsSettled;
    }

    private static bool TakeInterrupt()
    {
        try
        {
            Thread.Sleep(0);
            return false;
        }
        catch (ThreadInterruptedException)
        {
            return true;
        }
    }

    private static int Milliseconds(long ticks) =>
        (int)Math.Min(Math.Ceiling((double)ticks / TimeSpan.TicksPerMillisecond), int.MaxValue);
}

/// <summary>A shared load and its outcome.</summary>
internal sealed class SharedLoad<TValue>(Loader loader, int slot) : SharedLoad(loader)
{
    /// <summary>The slot of its claim, valid until it has ended.</summary>
    public int Slot => slot;

    /// <summary>The entry that it is to replace.</summary>
    public EntryConditions? Refreshes { get; } = (loader as LoadContext)?.Details?.Refreshes;

    public Outcome<TValue> Outcome { get; private set; }

    /// <summary>
    /// Captured only here, because that copies the stack trace and most failed loads have no other caller.
    /// </summary>
    public ExceptionDispatchInfo? Error { get; private set; }

    public void Settle(Outcome<TValue> outcome)
    {
        if (!IsSettled)
        {
            Outcome = outcome;
            Error = outcome.Error is null ? null : ExceptionDispatchInfo.Capture(outcome.Error);
            IsSettled = true;
        }
    }
}
