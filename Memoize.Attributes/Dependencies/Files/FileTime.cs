namespace Memoize.Dependencies;

/// <summary>A time since 1970, finer than <see cref="DateTime"/> can hold.</summary>
internal readonly record struct FileTime(long Seconds, uint Nanoseconds)
{
    public static FileTime From(DateTimeOffset time) =>
        new(time.ToUnixTimeSeconds(), (uint)(time.UtcTicks % TimeSpan.TicksPerSecond * 100));
}
