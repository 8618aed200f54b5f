namespace Memoize.Statistics;

/// <summary>What the meter's counters report.</summary>
internal readonly record struct Counts(long Hits, long Misses, long Evictions)
{
    public Counts Plus(Counts other) => new(Hits + other.Hits, Misses + other.Misses, Evictions + other.Evictions);

    public Counts AtLeast(Counts other) =>
        new(Math.Max(Hits, other.Hits), Math.Max(Misses, other.Misses), Math.Max(Evictions, other.Evictions));
}
