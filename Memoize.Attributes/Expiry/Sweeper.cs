using Memoize.Tables;

namespace Memoize.Expiry;

/// <summary>The one timer that frees the expired entries of idle tables. It exists only while a table has deadlines.</summary>
internal static class Sweeper
{
    private const int PeriodMilliseconds = 1000;

    private static readonly object Gate = new();
    private static List<WeakReference<MemoTable>> watched = [];
    private static Timer? timer;

    public static void Watch(WeakReference<MemoTable> table)
    {
        lock (Gate)
        {
            watched.Add(table);
            timer ??= StartTimer();
        }
    }

    private static Timer StartTimer()
    {
        // A timer that captured the caller's context would pin its AsyncLocals.
        using var suppressed = ExecutionContext.IsFlowSuppressed() ? null : (IDisposable)ExecutionContext.SuppressFlow();
        return new Timer(static _ => Sweep(), null, PeriodMilliseconds, Timeout.Infinite);
    }

    private static void Sweep()
    {
        List<WeakReference<MemoTable>> tables;
        lock (Gate)
        {
            tables = watched;
            watched = [];
        }

        tables.RemoveAll(reference => !reference.TryGetTarget(out var table) || !table.Sweep());
        lock (Gate)
        {
            watched.AddRange(tables);
            timer!.Dispose();
            timer = watched.Count > 0 ? StartTimer() : null;
        }
    }
}
