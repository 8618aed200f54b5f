namespace Memoize;

/// <summary>The counts of one cache since it was made or last cleared.</summary>
/// <param name="Hits">
/// Calls answered without running the body. Outside an isolation it may undercount when threads contend.
/// </param>
/// <param name="Misses">Calls that ran the body.</param>
/// <param name="Evictions">Entries dropped for size or expiry, or because a weak key was collected.</param>
/// <param name="Count">Entries now held.</param>
public readonly record struct MemoStats(long Hits, long Misses, long Evictions, int Count);
