using System.Runtime.InteropServices;

namespace Memoize.Expiry;

/// <summary>
/// The one timer that frees the expired entries of idle caches. It exists only while a cache has deadlines.
/// </summary>
internal sealed class Sweeper(TimeProvider timers)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);
    private static readonly Sweeper Shared = CreateShared();

    private readonly object _gate = new();
    private readonly WatchList _watched = new();
    private List<GCHandle> _newcomers = [];
    private ITimer? _timer;
    private volatile bool _isUnloading;

    public static void Watch(ISweepable cache) => Shared.Add(cache);

    public void Add(ISweepable cache)
    {
        lock (_gate)
        {
            _newcomers.Add(GCHandle.Alloc(cache, GCHandleType.Weak));
            _timer ??= StartTimer();
        }
    }

    private static Sweeper CreateShared()
    {
        var sweeper = new Sweeper(TimeProvider.System);
        Unloading.Register(() => sweeper._isUnloading = true);
        return sweeper;
    }

    private ITimer StartTimer()
    {
        // A timer that captured the caller's context would pin its AsyncLocals.
        using IDisposable? suppressed = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return timers.CreateTimer(static self => ((Sweeper)self!).Sweep(), this, Period, Timeout.InfiniteTimeSpan);
    }

    private void Sweep()
    {
        List<GCHandle> newcomers;
        lock (_gate)
        {
            (newcomers, _newcomers) = (_newcomers, []);
        }

        _watched.Sweep(newcomers);
        lock (_gate)
        {
            _timer!.Dispose();
            _timer = _watched.Count + _newcomers.Count > 0 && !_isUnloading ? StartTimer() : null;
        }
    }
}
