namespace Memoize.Primitives;

/// <summary>A cheap count of time, from any origin, that goes on while the machine sleeps. It may be set.</summary>
internal interface ICoarseCount
{
    long Ticks { get; }
}
