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
