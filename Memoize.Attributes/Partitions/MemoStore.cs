using Memoize.CompilerServices;
using Memoize.Partitions;

namespace Memoize;

/// <summary>
/// A home for entries that you own. Name it in <see cref="MemoizeAttribute.Store"/>; methods and objects can share
/// one. Its entries last until it is cleared or collected.
/// </summary>
public sealed class MemoStore
{
    internal Partition Partition { get; } = new(Isolation.Process);

    /// <summary>Drops the entries and statistics of every method that uses this store.</summary>
    public void Clear()
    {
        Fence.BeforeInvalidation();
        var isolation = AmbientMode.Isolation;
        Partitioner.SeenFrom(isolation, Partition, create: false)?.Clear();
        if (isolation != Isolation.Process)
        {
            Partition.Clear(only: MethodTraits.IgnoreIsolation);
        }
    }
}
