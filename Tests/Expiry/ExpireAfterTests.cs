namespace Tests.Expiry;

public sealed class ExpireAfterTests : ClockedTests
{
    [Fact]
    public void A_result_is_served_until_the_last_tick_of_its_lifetime()
    {
        Minute();
        Pass(seconds: 60, ticks: -1);
        Assert.Equal(1, Minute());

        Pass(seconds: 0, ticks: 1);

        Assert.Equal(2, Minute());
        Assert.Equal(new MemoStats(Hits: 1, Misses: 2, Evictions: 1, Count: 1), Memo.For(Minute).Stats);
    }

    [Fact]
    public async Task The_lifetime_starts_when_the_task_completes()
    {
        var gate = new TaskCompletionSource();
        var first = Slow(gate.Task);
        Pass(seconds: 600);
        gate.SetResult();
        await first;

        Pass(seconds: 59);
        Assert.Equal(1, await Slow(gate.Task));
        Pass(seconds: 1);
        Assert.Equal(2, await Slow(gate.Task));
    }

    [Fact]
    public void Each_use_postpones_idle_expiry()
    {
        for (var call = 0; call < 5; call++)
        {
            Assert.Equal(1, Idle());
            Pass(seconds: 10, ticks: -1);
            Assert.Equal(1, Memo.For(Idle).Stats.Count);
        }

        Pass(seconds: 0, ticks: 1);

        Assert.Equal(2, Idle());
    }

    [Fact]
    public void Use_does_not_postpone_the_expiry_since_writing()
    {
        var served = new List<int>();
        for (var call = 0; call < 5; call++)
        {
            served.Add(Both());
            Pass(seconds: 9);
        }

        Assert.Equal([1, 1, 1, 2, 2], served);
    }

    [Fact]
    public void An_expired_entry_is_neither_counted_nor_found_by_Invalidate()
    {
        Minute();
        Pass(seconds: 60);

        Assert.False(Memo.Invalidate(() => Minute()));
        Assert.Equal(new MemoStats(Hits: 0, Misses: 1, Evictions: 1, Count: 0), Memo.For(Minute).Stats);
    }

    [Fact]
    public void A_huge_duration_saturates()
    {
        Pass(seconds: 1000);
        Forever();

        Time.Advance(TimeSpan.FromDays(365 * 5000));

        Assert.Equal(1, Forever());
    }

    [Fact]
    public void A_property_expires()
    {
        Assert.Equal((1, 1), (Property, Property));
        Pass(seconds: 60);
        Assert.Equal(2, Property);
    }

    [Fact]
    public void A_replayed_sequence_expires()
    {
        Assert.Equal([1, 1], Sequence().Concat(Sequence()));
        Pass(seconds: 60);
        Assert.Equal([2], Sequence());
    }

    [Fact]
    public void Only_timestamps_count_and_not_the_wall_clock()
    {
        var clock = new SplitClock(frequency: 1000);
        using var isolation = Memo.Isolate(clock);
        Minute();

        clock.Wall += TimeSpan.FromDays(1);
        clock.Timestamp += 59_999;
        Assert.Equal(1, Minute());

        clock.Wall -= TimeSpan.FromDays(2);
        clock.Timestamp++;
        Assert.Equal(2, Minute());
    }

    [Fact]
    public void A_clock_without_a_frequency_is_refused()
    {
        var error = Assert.Throws<ArgumentException>(() => Memo.Isolate(new SplitClock(frequency: 0)));

        Assert.Contains("TimestampFrequency of SplitClock", error.Message);
    }

    [Memoize(ExpireAfter = "1m")]
    private int Property => NextRun();

    [Memoize(ExpireAfter = "1m")]
    private int Minute() => NextRun();

    [Memoize(ExpireAfterIdle = "10s")]
    private int Idle() => NextRun();

    [Memoize(ExpireAfter = "25s", ExpireAfterIdle = "10s")]
    private int Both() => NextRun();

    [Memoize(ExpireAfter = "99999999999999d", ExpireAfterIdle = "99999999999999d")]
    private int Forever() => NextRun();

    [Memoize(ExpireAfter = "1m")]
    private async ValueTask<int> Slow([NotKey] Task gate)
    {
        await gate;
        return NextRun();
    }

    [Memoize(ExpireAfter = "1m")]
    private IEnumerable<int> Sequence()
    {
        yield return NextRun();
    }

    private sealed class SplitClock(long frequency) : TimeProvider
    {
        public DateTimeOffset Wall { get; set; } = DateTimeOffset.UnixEpoch;

        public long Timestamp { get; set; } = -30_000;

        public override long TimestampFrequency => frequency;

        public override DateTimeOffset GetUtcNow() => Wall;

        public override long GetTimestamp() => Timestamp;
    }
}
