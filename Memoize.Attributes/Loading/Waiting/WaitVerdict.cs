namespace Memoize.Loading;

/// <summary>Whether a caller can wait for a load.</summary>
internal enum WaitVerdict
{
    MayWait,

    /// <summary>The caller is inside that very load.</summary>
    OwnLoad,

    /// <summary>That load waits, through others, for one that the caller is inside.</summary>
    Cycle,
}
