using Tests.Files;

namespace Tests.Expiry;

/// <summary>The bound that hits use, on a machine that sleeps and whose wall clock is set.</summary>
public sealed class SleepTests
{
    private const long Millisecond = TimeSpan.TicksPerMillisecond;
    private const long Second = TimeSpan.TicksPerSecond;
    private const long Hour = TimeSpan.TicksPerHour;

    private readonly Machine _machine = new();
    private ClockBound _bound;

    public SleepTests() => Align();

    private long Bound => _bound.Read(_machine);

    [Theory]
    [InlineData(0)]
    [InlineData(-Hour)]
    public void The_first_hit_after_waking_sees_the_time_that_was_slept(long stepOnWaking)
    {
        _machine.Now += 8 * Hour;
        _machine.WallOffset += stepOnWaking;
        Assert.InRange(Bound, _machine.Now, Clock.Never);

        Align();

        AssertIsClose();
    }

    [Fact]
    public void An_alignment_that_another_has_overtaken_is_dropped()
    {
        _machine.Now += Second;
        var (version, count, now) = (_bound.Version, _machine.Ticks, _machine.Now);
        _machine.WallOffset -= Hour;
        Align();

        _bound.Align(version, count, now);

        AssertIsClose();
    }

    [Theory]
    [InlineData(-Hour)]
    [InlineData(-2 * Second)]
    [InlineData(Hour)]
    public void Setting_the_wall_clock_sends_hits_to_the_precise_clock_until_that_is_read(long step)
    {
        _machine.Now += Second;
        _machine.WallOffset += step;
        Assert.InRange(Bound, _machine.Now + Hour, Clock.Never);

        Align();

        AssertIsClose();
    }

    [Fact]
    public void A_step_back_is_noticed_however_long_the_clocks_have_agreed()
    {
        for (var second = 0; second < 100; second++)
        {
            _machine.Now += Second;
            Align();
        }

        _machine.WallOffset -= Second;

        Assert.Equal(Clock.Never, Bound);
    }

    [Fact]
    public void The_bound_is_never_behind_through_any_mix_of_sleeps_and_steps()
    {
        var random = new Random(8);
        for (var round = 0; round < 10_000; round++)
        {
            _machine.Now += random.NextInt64(random.Next(2) == 0 ? 50 * Millisecond : 8 * Hour);
            Assert.InRange(Bound, _machine.Now, Clock.Never);
            Align();
            _machine.WallOffset += random.NextInt64(-Second, Second) * (random.Next(2) == 0 ? 1 : 3600);
            Assert.InRange(Bound, _machine.Now, Clock.Never);
            Align();
            AssertIsClose();
        }
    }

    [LinuxFact]
    public void The_process_and_its_isolations_run_on_the_clock_that_counts_sleep()
    {
        Assert.Equal(PosixClocks.BootTime, PosixClocks.Steady);
        Assert.IsType<SteadyTime>(Clock.OfProcess.Provider);
        using var isolation = Memo.Isolate(TimeProvider.System);
        Assert.IsType<SteadyTime>(Memoize.Partitions.AmbientMode.Isolation.Context.Clock.Provider);
    }

    /// <summary>The tick count, which stops during sleep, begins at the boot and so is decades from this.</summary>
    [LinuxFact]
    public void Hits_count_on_the_wall_clock()
    {
        var sinceEpoch = (DateTime.UtcNow - DateTime.UnixEpoch).Ticks;

        Assert.InRange(default(SystemCount).Ticks, sinceEpoch - (24 * Hour), sinceEpoch + (24 * Hour));
    }

    [Fact]
    public void The_real_bound_is_ahead_of_the_real_clock()
    {
        var now = Clock.OfProcess.Read();

        Assert.InRange(Clock.UpperBound, now, Clock.Never);
    }

    private void Align() => _bound.Align(_bound.Version, _machine.Ticks, _machine.Now);

    private void AssertIsClose() => Assert.InRange(Bound, _machine.Now, _machine.Now + (100 * Millisecond));

    private sealed class Machine : ICoarseCount
    {
        private const long Resolution = 10 * Millisecond;

        public long Now { get; set; }

        public long WallOffset { get; set; } = 500_000 * Hour;

        public long Ticks => Now - (Now % Resolution) + WallOffset;
    }
}
