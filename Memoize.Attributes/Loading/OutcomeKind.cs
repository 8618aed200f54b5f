namespace Memoize.Loading;

/// <summary>How a load ended.</summary>
internal enum OutcomeKind
{
    /// <summary>
    /// In a way that concerns only its own caller, such as that caller's cancellation. The others try again.
    /// </summary>
    Private,

    /// <summary>With a result or an exception for all its callers, but not for the cache.</summary>
    Unstorable,

    /// <summary>With a result that is stored unless an invalidation has won.</summary>
    Storable,

    Stored,
}
