namespace Memoize.Primitives;

/// <summary>
/// Lets the async flow follow a load to other threads until it is disposed, even where the caller has suppressed it.
/// The load would otherwise lose its context, and with it the isolation and its dependencies.
/// </summary>
internal readonly struct AsyncFlow(bool wasSuppressed) : IDisposable
{
    public static AsyncFlow Resume()
    {
        var isSuppressed = ExecutionContext.IsFlowSuppressed();
        if (isSuppressed)
        {
            ExecutionContext.RestoreFlow();
        }

        return new(isSuppressed);
    }

    public void Dispose()
    {
        if (wasSuppressed)
        {
            ExecutionContext.SuppressFlow();
        }
    }
}
