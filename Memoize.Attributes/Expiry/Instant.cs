namespace Memoize.Expiry;

/// <summary>A moment on a world's clock, with the system's coarse millisecond count at that moment.</summary>
internal readonly record struct Instant(long Ticks, long CoarseMilliseconds);
