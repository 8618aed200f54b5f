using Memoize.Distributed.Storage;
using ZiggyCreatures.Caching.Fusion;

namespace Memoize.Distributed.Tests.Support;

/// <summary>
/// A test with a shared level on a <see cref="FakeServer"/>, whose periodic check runs only when the test says so.
/// <c>Memo.ClearAll</c> empties this process alone, and so stands for calling from another.
/// </summary>
public abstract class LevelTest : IDisposable
{
    private static int s_runs;

    private readonly WallClock _clock = new();
    private FusionCache? _cache;
    private Installation? _installation;

    protected LevelTest()
    {
        s_runs = 0;
        Memo.ClearAll();
        Install(Server.Connect());
    }

    /// <summary>How many bodies have called <see cref="Ran"/>.</summary>
    protected static int Runs => Volatile.Read(ref s_runs);

    private protected FakeServer Server { get; } = new();

    private protected Warnings Warnings { get; } = new();

    public void Dispose()
    {
        Server.Mend();
        Uninstall();
        Warnings.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Counts a run, and gives its number.</summary>
    protected static int Ran() => Interlocked.Increment(ref s_runs);

    protected static T Ran<T>(T result)
    {
        Ran();
        return result;
    }

    /// <summary>Calls as a process that has no entries of its own.</summary>
    protected static T Elsewhere<T>(Func<T> call)
    {
        Memo.ClearAll();
        return call();
    }

    protected void Install(FusionCache cache)
    {
        Uninstall();
        _installation = new Installation(_cache = cache, new Reporter(), _clock);
    }

    protected void Uninstall()
    {
        _installation?.Dispose();
        _cache?.Dispose();
    }

    /// <summary>Ages the shared entries. The caches have their own clock.</summary>
    protected void Pass(TimeSpan time) => _clock.Ahead += time;

    protected async Task Check(int times = 1)
    {
        for (var done = 0; done < times; done++)
        {
            await _installation!.Invalidator!.CheckAsync(Patience.Limit);
        }
    }

    /// <summary>Does to the server what another process's invalidation would, and touches nothing here.</summary>
    private protected async Task InvalidateElsewhere(Subject subject, TimeSpan clockError = default)
    {
        using var cache = Server.Connect();
        using var store = new FusionStore(cache, new Reporter());
        var mark = new Mark(Guid.NewGuid(), (_clock.GetUtcNow() + clockError).UtcTicks);
        await store.PublishAsync(await store.ReplaceMarkAsync(subject, mark));
    }

    private sealed class WallClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }
}
