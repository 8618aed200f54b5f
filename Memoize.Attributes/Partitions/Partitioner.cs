using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>
/// Decides which cache a call uses. The lifetime or store names a partition; seen from another isolation, that is a
/// child of the isolation's root; an instance is a child of the result.
/// </summary>
internal static class Partitioner
{
    /// <summary>The isolation whose entries a call from here would use.</summary>
    public static Isolation IsolationOf(Member member, out bool isDisabled)
    {
        var isolation = AmbientMode.Current(out isDisabled);
        return member.Has(MethodTraits.IgnoreIsolation) ? Isolation.Process : isolation;
    }

    /// <summary>Null if there is no cache yet and none was asked for, or if the call has no partition.</summary>
    /// <param name="member">What is called.</param>
    /// <param name="instance">The object or closure that it runs on.</param>
    /// <param name="isolation">From <see cref="IsolationOf"/>.</param>
    /// <param name="calls">The innermost open call, for a member with that lifetime.</param>
    /// <param name="create">Whether to make the cache.</param>
    public static Cache? Find(Member member, object? instance, Isolation isolation, CallScope? calls, bool create)
    {
        if (member.Has(MethodTraits.CallLifetime))
        {
            return CallScope.Find(calls, member, isolation)?.Cache(instance, create);
        }

        if (isolation == Isolation.Process && !member.Has(TraitSets.Partitioned))
        {
            if (!member.Has(MethodTraits.PerInstance))
            {
                return member.ProcessCache;
            }

            if (member.Has(MethodTraits.CachesInField))
            {
                var field = Unsafe.As<IWovenAccess>(member.Woven).ReadField(instance!);
                return InstanceCaches.TryFind(member, member.Traits, instance, field, out var cache) ? cache
                    : create ? InstanceCaches.Add(member, instance!, field)
                    : null;
            }
        }

        var partition = member.Has(TraitSets.Partitioned)
            ? SeenFrom(isolation, HomeOf(member, instance, create), create)
            : isolation.Root;
        return (member.Has(MethodTraits.PerInstance) ? partition?.Child(instance!, create) : partition)
            ?.Cache(member, create);
    }

    /// <summary>Whether the member's scope or store is there, if it needs one.</summary>
    public static bool HasHome(Member member, object? instance) =>
        !member.Has(TraitSets.Partitioned) || HomeOf(member, instance, create: false) is not null;

    public static Partition? SeenFrom(Isolation isolation, Partition? home, bool create) =>
        home is null || home.Isolation == isolation ? home : isolation.Root?.Child(home, create);

    private static Partition? HomeOf(Member member, object? instance, bool create)
    {
        if (member.Has(MethodTraits.TransactionLifetime))
        {
            return AmbientTransaction.Current(create)?.Partition;
        }

        if (member.Has(MethodTraits.ScopeLifetime))
        {
            var scope = Scope.Current;
            return scope is null && create
                ? throw new InvalidOperationException(
                    $"{member.Options.Name} has Lifetime = MemoLifetime.Scope, but was called outside any scope. "
                    + "Wrap the work in 'using (Memo.BeginScope())'.")
                : scope?.Partition;
        }

        var store = Unsafe.As<IWovenAccess>(member.Woven).ReadStore(instance);
        return store is null && create
            ? throw new InvalidOperationException(
                $"{member.Options.Name} keeps its entries in '{member.Options.StoreName}', which is null. "
                + "Assign it a MemoStore before the first call.")
            : store?.Partition;
    }
}
