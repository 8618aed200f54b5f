using System.Runtime.ExceptionServices;

namespace Memoize.Runs;

/// <summary>
/// A run that more than one caller wants. It is settled once, under its owner's lock, and then wakes them.
/// </summary>
internal abstract class SharedRun(Runner runner)
{
    private readonly TaskCompletionSource<bool> _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _isSettled;

    public Runner Runner => runner;

    /// <summary>Its nodes in the wait graph.</summary>
    public Runner[] Runners { get; } = runner is Frame { Thread: { } thread } ? [runner, thread] : [runner];

    /// <summary>Those who run the body beside it. Guarded by the wait graph's lock.</summary>
    public HashSet<Runner>? Rivals { get; set; }

    /// <summary>The callers that still want it, the first one included.</summary>
    public int Callers { get; set; } = 1;

    /// <summary>Whether its own body has finished. A rival can settle it before that.</summary>
    public bool HasEnded { get; set; }

    /// <summary>The source of the body's token, if its first caller can cancel.</summary>
    public CancellationTokenSource? Cancellation { get; set; }

    public bool IsSettled
    {
        get => _isSettled;
        protected set => _isSettled = value;
    }

    /// <summary>False for a failure that belongs to the thread that happened to run the body.</summary>
    public static bool ConcernsAllCallers(Exception? error) => error is not
        (null or InsufficientExecutionStackException or ThreadInterruptedException or ThreadAbortException);

    public void WakeCallers() => _settled.TrySetResult(true);

    /// <summary>
    /// Returns false if <paramref name="maxWait"/> ran out. That is real time, whatever the world's clock.
    /// </summary>
    public bool Wait(long maxWait, CancellationToken token) => _settled.Task.Wait(Milliseconds(maxWait), token);

    /// <inheritdoc cref="Wait"/>
    public async Task<bool> WaitAsync(long maxWait, CancellationToken token)
    {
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

    private static int Milliseconds(long ticks) =>
        (int)Math.Min(Math.Ceiling((double)ticks / TimeSpan.TicksPerMillisecond), int.MaxValue);
}

/// <summary>A shared run and its outcome.</summary>
internal sealed class SharedRun<TValue>(Runner runner, int claim) : SharedRun(runner)
{
    /// <summary>The slot of its claim, valid until it has ended.</summary>
    public int Claim => claim;

    public Outcome<TValue> Outcome { get; private set; }

    /// <summary>
    /// Captured only here, because that copies the stack trace and most failed runs have no other caller.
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
