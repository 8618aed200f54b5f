namespace Memoize.Loading;

internal static class CancellationExtensions
{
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
