using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>Monotonic time in ticks since the clock was made, from a provider's timestamps.</summary>
internal sealed class Clock(TimeProvider provider)
{
    public const long Never = long.MaxValue;

    /// <summary>Longer than any calendar, yet it can be added to a time and taken off again.</summary>
    public const long Forever = long.MaxValue / 2;

#if NET
    private static ClockBound s_bound;
#endif
    private static Clock? s_ofProcess;

    private readonly long _origin = provider.GetTimestamp();
    private readonly long _frequency = provider.TimestampFrequency is > 0 and var frequency
        ? frequency
        : throw new ArgumentException(
            $"The TimestampFrequency of {provider.GetType().Name} is not positive. Expiry is measured by GetTimestamp "
            + "and TimestampFrequency, so a test's clock must supply both, as FakeTimeProvider does.");

    /// <summary>
    /// A time no earlier than the process's clock shows, for a fraction of the cost. It is <see cref="Never"/>
    /// unless that clock was read a moment ago.
    /// </summary>
    public static long UpperBound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => s_bound.Read(default(SystemCount));
#else
        get => Never;
#endif
    }

    /// <summary>Made on first use, which most programs never come to.</summary>
    public static Clock OfProcess =>
        s_ofProcess ?? LazyInitializer.EnsureInitialized(ref s_ofProcess, () => new(SteadyTime.OfSystem))!;

    public TimeProvider Provider => provider;

    /// <summary>The end of a lifetime, of which zero is none.</summary>
    public static long After(long start, long lifetime) => lifetime == 0 ? Never : start + Math.Min(lifetime, Forever);

    public long Read()
    {
#if NET
        if (this == s_ofProcess)
        {
            // The count is read first, so that a pause between the two readings errs on the safe side.
            var version = s_bound.Version;
            var count = default(SystemCount).Ticks;
            var now = Elapsed();
            s_bound.Align(version, count, now);
            return now;
        }
#endif
        return Elapsed();
    }

    private long Elapsed()
    {
        var seconds = Math.DivRem(provider.GetTimestamp() - _origin, _frequency, out var rest);
        return (seconds * TimeSpan.TicksPerSecond) + (rest * TimeSpan.TicksPerSecond / _frequency);
    }
}
