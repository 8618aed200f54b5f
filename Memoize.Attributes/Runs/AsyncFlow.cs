namespace Memoize.Runs;

/// <summary>Starts the library's own work on another thread, as part of the caller's async flow.</summary>
internal static class AsyncFlow
{
    /// <summary>
    /// The frame and the isolation must follow even where the caller has suppressed the flow: it did not start this
    /// work, and its dependencies would be lost.
    /// </summary>
    public static void Continue(Action start)
    {
        if (!ExecutionContext.IsFlowSuppressed())
        {
            start();
            return;
        }

        ExecutionContext.RestoreFlow();
        try
        {
            start();
        }
        finally
        {
            ExecutionContext.SuppressFlow();
        }
    }
}
