using System.Diagnostics;
using Memoize.Tables;

namespace Memoize.Expiry;

/// <summary>
/// The one timer that frees the expired entries of idle tables. It exists only while a table has deadlines.
/// </summary>
internal sealed class Sweeper(TimeProvider timers)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);
    private static readonly Sweeper Shared = new(TimeProvider.System);

    private readonly object _gate = new();
    private List<WeakReference<MemoTable>> _watched = [];
    private ITimer? _timer;

    public static void Watch(WeakReference<MemoTable> table) => Shared.Add(table);

    public void Add(WeakReference<MemoTable> table)
    {
        lock (_gate)
        {
            _watched.Add(table);
            _timer ??= StartTimer();
        }
    }

    /// <summary>Returns whether the table needs another visit.</summary>
    private static bool Visit(WeakReference<MemoTable> reference)
    {
        if (!reference.TryGetTarget(out var table))
        {
            return false;
        }

        try
        {
            return table.Sweep();
        }
        catch (Exception error)
        {
            // An isolation's clock is the user's code, and an exception on a timer's thread would end the process.
            Trace.TraceWarning("Freeing the expired entries of {0} failed: {1}", table.Site.Options.Name, error);
            return true;
        }
    }

    private ITimer StartTimer()
    {
        // A timer that captured the caller's context would pin its AsyncLocals.
        using IDisposable? suppressed = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return timers.CreateTimer(static self => ((Sweeper)self!).Sweep(), this, Period, Timeout.InfiniteTimeSpan);
    }

    private void Sweep()
    {
        List<WeakReference<MemoTable>> tables;
        lock (_gate)
        {
            tables = _watched;
            _watched = [];
        }

        tables.RemoveAll(static reference => !Visit(reference));
        lock (_gate)
        {
            // The long list is kept, and not copied, so that a sweep over many tables makes no large garbage.
            tables.AddRange(_watched);
            _watched = tables;
            if (tables.Count < tables.Capacity / 4)
            {
                tables.TrimExcess();
            }

            _timer!.Dispose();
            _timer = tables.Count > 0 ? StartTimer() : null;
        }
    }
}
