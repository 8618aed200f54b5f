namespace Memoize.Loading;

internal static class WaitingExtensions
{
    /// <summary>
    /// Runs an action, which must not throw, when the task ends. An await costs far less than a continuation task. But
    /// where a thread with a synchronization context is likely to end the task, it would move to the pool.
    /// </summary>
    public static void WhenEnded(this Task task, Action action, bool needsFlow)
    {
        if (!needsFlow && SynchronizationContext.Current is null && TaskScheduler.Current == TaskScheduler.Default)
        {
            task.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(action);
        }
        else
        {
            task.ContinueWith(
                static (_, action) => ((Action)action!)(),
                action,
                CancellationToken.None,
                TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }
    }

    /// <summary>
    /// Each level of a recursion cancels the next from its callback, so a deep one continues on another thread.
    /// </summary>
    public static void CancelWithRoom(this CancellationTokenSource source)
    {
        if (StackGuard.IsLow())
        {
            _ = Task.Run(source.Cancel);
        }
        else
        {
            source.Cancel();
        }
    }

    /// <summary>
    /// Removes a callback without waiting for it, as <c>Dispose</c> would: it runs the user's callbacks and
    /// continuations, which may need this thread.
    /// </summary>
    public static void Withdraw(this CancellationTokenRegistration registration, CancellationToken token)
    {
        if (!token.IsCancellationRequested)
        {
#if NET
            registration.Unregister();
#else
            registration.Dispose();
#endif
        }
    }
}
