using Memoize.CompilerServices;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// An invalidation that lasts while a write is uncommitted. Meanwhile a result is kept only within the outermost load
/// that needs it, so a recursion stays fast and no other flow gets the result.
/// </summary>
internal static class Suspension
{
    private static int s_open;

    public static bool IsAnyOpen => Volatile.Read(ref s_open) != 0;

    /// <summary>Suspends a tag, and returns the ending.</summary>
    public static Action OfTag(CacheContext isolation, string tag)
    {
        Interlocked.Increment(ref s_open);
        isolation.Tags.Suspend(tag);
        return () =>
        {
            isolation.Tags.Resume(tag);
            Interlocked.Decrement(ref s_open);
        };
    }

    /// <summary>Finds the cache to invalidate. In a transaction it first suspends the key, or all keys.</summary>
    /// <param name="member">What is invalidated.</param>
    /// <param name="instance">The object or closure that it runs on.</param>
    /// <param name="isolation">Whose entries are meant.</param>
    /// <param name="hash">That of the key, or null for all.</param>
    public static Cache? BeforeInvalidating(Member member, object? instance, Isolation isolation, ulong? hash)
    {
        Fence.BeforeInvalidation();

        // The entries of a call or a transaction reach nobody else, and end no later than the write is settled.
        var transaction = member.Has(MethodTraits.CallLifetime | MethodTraits.TransactionLifetime)
            ? null
            : AmbientTransaction.OfInvalidation();
        var create = transaction is not null && Partitioner.HasHome(member, instance);
        var cache = Hits.FindCache(member, instance, isolation, create);
        if (cache is { Gate.IsUnneeded: false })
        {
            transaction?.Hold((cache, hash), () => OfKeys(cache, hash));
        }

        return cache;
    }

    private static Action OfKeys(Cache cache, ulong? hash)
    {
        Interlocked.Increment(ref s_open);
        cache.Member.AddBindings(Bindings.Flow);
        cache.CountSuspension(hash, 1);
        return () =>
        {
            cache.CountSuspension(hash, -1);
            cache.ClearBound(resetStats: false);
            Interlocked.Decrement(ref s_open);
        };
    }
}
