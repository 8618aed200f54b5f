using Memoize.Tables;

namespace Memoize.Expiry;

/// <summary>
/// The one timer that frees the expired entries of idle tables. It exists only while a table has deadlines.
/// </summary>
internal static class Sweeper
{
    private const int PeriodMilliseconds = 1000;

    private static readonly object Gate = new();
    private static List<WeakReference<MemoTable>> s_watched = [];
    private static Timer? s_timer;

    public static void Watch(WeakReference<MemoTable> table)
    {
        lock (Gate)
        {
            s_watched.Add(table);
            s_timer ??= StartTimer();
        }
    }

    private static Timer StartTimer()
    {
        // A timer that captured the caller's context would pin its AsyncLocals.
        using IDisposable? suppressed = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return new Timer(static _ => Sweep(), null, PeriodMilliseconds, Timeout.Infinite);
    }

    private static void Sweep()
    {
        List<WeakReference<MemoTable>> tables;
        lock (Gate)
        {
            tables = s_watched;
            s_watched = [];
        }

        tables.RemoveAll(reference => !reference.TryGetTarget(out var table) || !table.Sweep());
        lock (Gate)
        {
            s_watched.AddRange(tables);
            s_timer!.Dispose();
            s_timer = s_watched.Count > 0 ? StartTimer() : null;
        }
    }
}
