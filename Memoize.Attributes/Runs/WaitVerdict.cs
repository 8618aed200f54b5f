namespace Memoize.Runs;

/// <summary>Whether a caller can wait for a run.</summary>
internal enum WaitVerdict
{
    MayWait,

    /// <summary>The caller is inside that very run.</summary>
    OwnRun,

    /// <summary>That run waits, through others, for one that the caller is inside.</summary>
    Cycle,
}
