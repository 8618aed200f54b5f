using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>What a key turned out to have: a stored entry, a load to join, or else the caller's own claim.</summary>
internal struct Found<TValue>
{
    /// <summary>The entry; or, of a claim, only the slot.</summary>
    public Hit<TValue> Hit;
    public SharedLoad<TValue>? Shared;
}
