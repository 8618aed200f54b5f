using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>A scope or a transaction, as the results that were built on its entries see it.</summary>
internal interface IBinder
{
    Bindings Kind { get; }

    /// <summary>Whether a call from here would use its entries.</summary>
    bool IsCurrent { get; }
}
