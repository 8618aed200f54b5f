using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>A hit under any options, in any partition.</summary>
[StackTraceHidden]
internal static class Hits
{
    /// <summary>The cache that a call from here would use, even under <c>Memo.Disable</c>.</summary>
    public static Cache? FindCache(Member member, object? instance, bool create) =>
        FindCache(member, instance, Partitioner.IsolationOf(member, out _), create);

    public static Cache? FindCache(Member member, object? instance, Isolation isolation, bool create) =>
        Partitioner.Find(member, instance, isolation, OpenCalls(member), create);

    /// <summary>The same for a call, whose caller is then bound to the member's scope or transaction.</summary>
    public static Cache? FindForCall(Member member, object? instance, Isolation isolation, bool create)
    {
        BoundCaches.BindCaller(BoundCaches.OwnOf(member));
        return FindCache(member, instance, isolation, create);
    }

    /// <summary>Those of self-contained members hang on the thread, and all others follow the async flow.</summary>
    public static CallScope? OpenCalls(Member member) =>
        !member.Has(MethodTraits.CallLifetime) ? null
        : member.Has(MethodTraits.SelfContained) ? LoadStack.Current.Calls
        : LoadContext.Current?.Calls;

    /// <summary>Ends the probe if it hits. It leaves an entry that is due a refresh to the miss path.</summary>
    public static bool TryServe<TKey, TValue>(Cache<TKey, TValue> cache, object? instance, TKey probe, out TValue value)
        where TKey : struct, IMemoKey<TKey>
    {
        if (!probe.IsUsable || !cache.TryFind(probe, out var hit) || !Serve(cache, ref hit, mayRefresh: false))
        {
            value = default!;
            return false;
        }

        probe.Release();
        value = CopyForCaller(cache.Member, instance, hit.Value);
        return true;
    }

    /// <summary>The bound cache that has an entry or a load of the key for this flow. It binds the caller.</summary>
    public static Cache? FindBound<TKey, TValue>(Cache home, TKey probe)
        where TKey : struct, IMemoKey<TKey>
    {
        for (var kind = Bindings.Foreign; probe.IsUsable && BoundCaches.Next(home, ref kind) is { } next;)
        {
            var bound = (Cache<TKey, TValue>)next;
            if (bound.TryFind(probe, out _) || Removal<TKey, TValue>.Holds(bound, probe, out _))
            {
                BoundCaches.BindCaller(kind);
                return bound;
            }
        }

        return null;
    }

    /// <summary>Finds what a hit would, and records no use. The running body still depends on what it finds.</summary>
    public static bool TryPeek<TKey, TValue>(Cache home, TKey key, out TValue value)
        where TKey : struct, IMemoKey<TKey>
    {
        foreach (var cache in BoundCaches.Visible(home).Prepend(home).Cast<Cache<TKey, TValue>>())
        {
            if (cache.TryFind(key, out var hit) && hit.Conditions?.Dependency is var dependency
                && cache.IsAlive(ref hit))
            {
                LoadContext.PassToCurrent(dependency, cache.Context);
                BoundCaches.BindCaller(cache.BoundTo);
                value = hit.Value;
                return true;
            }
        }

        value = default!;
        return false;
    }

    public static bool Serve<TKey, TValue>(Cache<TKey, TValue> cache, ref Hit<TValue> hit, bool mayRefresh)
        where TKey : struct, IMemoKey<TKey>
    {
        var dependency = hit.Conditions?.Dependency;
        var isServed = cache.Serve(ref hit, mayRefresh);
        LoadContext.PassToCurrent(isServed ? dependency : null, cache.Context);
        return isServed;
    }

    public static TValue CopyForCaller<TValue>(Member member, object? instance, TValue value) =>
        member.Has(MethodTraits.Copy) ? ((ICopier<TValue>)member.Woven).Copy(instance, value) : value;
}
