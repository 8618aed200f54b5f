using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// Lets the async flow follow a load to other threads until it is disposed, even where the caller has suppressed it.
/// The load would otherwise lose its context, and with it the isolation and its dependencies.
/// </summary>
internal readonly struct AsyncFlow(bool wasSuppressed) : IDisposable
{
    /// <summary>
    /// This thread's flow, or null where it cannot be gone back to. On .NET Framework it would bring the
    /// synchronization context along.
    /// </summary>
    public static ExecutionContext? Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => ExecutionContext.Capture();
#else
        get => null;
#endif
    }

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
