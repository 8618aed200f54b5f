namespace Memoize.Expiry;

/// <summary>Monotonic time in ticks since the clock was made, from a provider's timestamps.</summary>
internal sealed class Clock(TimeProvider provider)
{
    private readonly long _origin = provider.GetTimestamp();
    private readonly long _frequency = provider.TimestampFrequency is > 0 and var frequency
        ? frequency
        : throw new ArgumentException(
            $"The TimestampFrequency of {provider.GetType().Name} is not positive. Expiry is measured by GetTimestamp "
            + "and TimestampFrequency, so a test's clock must supply both, as FakeTimeProvider does.");

    public TimeProvider Provider => provider;

    /// <summary>
    /// The coarse count is read first, so that a pause between the two readings errs on the safe side.
    /// </summary>
    public Instant Read()
    {
        var coarse = CoarseClock.Milliseconds;
        return new Instant(ReadTicks(), coarse);
    }

    public long ReadTicks()
    {
        var seconds = Math.DivRem(provider.GetTimestamp() - _origin, _frequency, out var rest);
        return (seconds * TimeSpan.TicksPerSecond) + (rest * TimeSpan.TicksPerSecond / _frequency);
    }
}
