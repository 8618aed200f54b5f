using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>What only woven code can do for a member: name its types, and reach the user's private members.</summary>
internal interface IWovenAccess
{
    Cache NewCache(object? owner, CacheContext? isolation);

    object? ReadField(object owner);

    /// <summary>Returns what the field held.</summary>
    object? ExchangeField(object owner, object cache, object? expected);

    MemoStore? ReadStore(object? instance);
}
