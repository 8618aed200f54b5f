namespace Memoize.Primitives;

/// <summary>The system's time, with timestamps that count the time that the machine sleeps.</summary>
internal sealed class SteadyTime(int clock) : TimeProvider
{
    /// <summary>On Windows the runtime's own timestamps count it.</summary>
    public static readonly TimeProvider OfSystem = PosixClocks.Steady is { } steady ? new SteadyTime(steady) : System;

    /// <summary>This in place of <see cref="TimeProvider.System"/>; any other provider as it is.</summary>
    public static TimeProvider For(TimeProvider provider) => provider == System ? OfSystem : provider;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => PosixClocks.Read(clock);
}
