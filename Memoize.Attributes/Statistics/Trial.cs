using System.Runtime.CompilerServices;

namespace Memoize.Statistics;

/// <summary>
/// Counts a member's misses down to the next review of whether it ever hits. It takes no lock: a race only moves a
/// review, or repeats it.
/// </summary>
internal struct Trial()
{
    /// <summary>The most open loads that a review has found around a miss.</summary>
    public int Deepest;

    public bool IsReported;

    private const int MissesPerReview = 512;

    // Zero once the trial is over, so that threads no longer write to one cache line.
    private int _missesLeft = MissesPerReview;

    /// <summary>Counts a miss. After a review the trial is over, unless it is continued.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReviewDue() => _missesLeft is not 0 and var left && (_missesLeft = left - 1) == 0;

    public void Continue() => _missesLeft = MissesPerReview;
}
