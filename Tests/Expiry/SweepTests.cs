using Memoize.Expiry;
using Memoize.Storage;
using Microsoft.Extensions.Time.Testing;
using Tests.Keys;

namespace Tests.Expiry;

public sealed class SweepTests : ClockedTests
{
    private readonly Timers _timers = new();

    [Fact]
    public async Task An_idle_cache_releases_its_expired_keys_and_values_with_no_further_call()
    {
        var key = Garbage.Track(() => Value(new object()).Key);
        var value = Garbage.Track(() => Value("key"));
        var cache = CacheOf(Value);
        Assert.False(Garbage.IsCollected(value));

        Pass(seconds: 60);
        await Background.Until(() => cache.Counts.Entries == 0);

        await Background.Until(() => Garbage.IsCollected(key) && Garbage.IsCollected(value));
        Assert.Equal(2, Memo.For(Value).Stats.Evictions);
    }

    [Fact]
    public async Task A_cache_that_was_swept_empty_is_watched_again()
    {
        for (var round = 0; round < 2; round++)
        {
            Value("key");
            Assert.Equal(1, CacheOf(Value).Counts.Entries);
            Pass(seconds: 60);
            await Background.Until(() => CacheOf(Value).Counts.Entries == 0);
        }
    }

    [Fact]
    public async Task A_sweep_during_a_run_loses_no_fresh_result()
    {
        await Slow(Task.CompletedTask);
        Pass(seconds: 60);
        var gate = new TaskCompletionSource();
        var running = Slow(gate.Task);

        Pass(seconds: 600);
        CacheOf(Slow).DropDeadEntries();
        gate.SetResult();
        await running;
        CacheOf(Slow).DropDeadEntries();

        Assert.Equal(2, await Slow(gate.Task));
    }

    [Fact]
    public void A_sweep_takes_exactly_the_expired_entries()
    {
        var random = new Random(7);
        var lifetimes = Enumerable.Range(0, 5000).Select(_ => random.Next(1, 100)).ToList();
        Assert.Equal(lifetimes, lifetimes.Select(Expiring));

        for (var now = 11; now < 100; now += 11)
        {
            Pass(seconds: 11);
            CacheOf(Expiring).DropDeadEntries();

            Assert.Equal(lifetimes.Count(lifetime => lifetime > now), CacheOf(Expiring).Counts.Entries);
            CacheOf(Expiring).CheckInvariants();
        }
    }

    [Fact]
    public void The_timer_runs_only_while_there_are_deadlines()
    {
        Value("key");
        new Sweeper(_timers).Add(CacheOf(Value));
        _timers.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(2, _timers.Started);

        Pass(seconds: 60);
        _timers.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal((2, 0), (_timers.Started, CacheOf(Value).Counts.Entries));
    }

    [Fact]
    public void The_timer_captures_no_context()
    {
        Value("key");

        new Sweeper(_timers).Add(CacheOf(Value));

        Assert.Equal((1, false), (_timers.Started, _timers.CouldCaptureContext));
        Assert.NotNull(ExecutionContext.Capture());
    }

    [Fact]
    public async Task Watching_keeps_no_cache_alive()
    {
        var value = Garbage.Track(() => new Holder().Value());

        await Background.Until(() => Garbage.IsCollected(value));
    }

    [Fact]
    public void A_clock_that_throws_does_not_stop_the_sweep_of_other_caches()
    {
        var sweeper = new Sweeper(_timers);
        var broken = new BreakableClock();
        Value("key");
        var healthy = CacheOf(Value);
        using var inner = Memo.Isolate(broken);
        Value("key");
        sweeper.Add(CacheOf(Value));
        sweeper.Add(healthy);

        broken.IsBroken = true;
        Pass(seconds: 60);
        _timers.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(0, healthy.Counts.Entries);
    }

    private static Cache CacheOf(Delegate method) => Memo.For(method).FindCache(create: false)!;

    [Memoize(ExpireAfter = "1m")]
    private static Result Value(object key) => new(key);

    [Memoize]
    private static int Expiring(int seconds, int key)
    {
        Memo.ExpireIn(TimeSpan.FromSeconds(seconds));
        return seconds;
    }

    [Memoize(ExpireAfter = "1m")]
    private async Task<int> Slow([NotKey] Task gate)
    {
        await gate;
        return NextRun();
    }

    private sealed record Result(object Key);

    private sealed class Holder
    {
        [Memoize(ExpireAfter = "1h")]
        public Holder Value() => this;
    }

    private sealed class BreakableClock : TimeProvider
    {
        public bool IsBroken { get; set; }

        public override long GetTimestamp() => IsBroken ? throw new InvalidOperationException("No time.") : 0;
    }

    private sealed class Timers : FakeTimeProvider
    {
        public int Started { get; private set; }

        public bool CouldCaptureContext { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Started++;
            CouldCaptureContext |= !ExecutionContext.IsFlowSuppressed();
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
