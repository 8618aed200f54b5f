using Memoize.Loading;

namespace Memoize.Sequences;

/// <summary>What an enumerator of a shared sequence does to get its next item.</summary>
internal enum Turn
{
    /// <summary>Takes it from the log.</summary>
    Item,

    End,

    /// <summary>Advances the source, for everybody.</summary>
    Produce,

    /// <summary>Waits for the enumerator that is advancing the source.</summary>
    Wait,

    /// <summary>Enumerates the source afresh, as it would unwoven, because the shared enumeration has failed.</summary>
    GoAlone,
}
