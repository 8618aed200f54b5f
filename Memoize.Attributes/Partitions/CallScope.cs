using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>
/// The owner of <see cref="MemoLifetime.Call"/> entries: one outermost call. The open ones form a list.
/// </summary>
internal sealed class CallScope(Member member, Isolation isolation, object? firstInstance, CallScope? outer)
{
    // Most recursions stay on one instance, which then needs no partition.
    private Cache? _firstCache = isolation.NewCache(member, owner: null);
    private object? _firstInstance = firstInstance;
    private Partition? _otherInstances;

    /// <summary>Ended calls are left out, or a chain of calls that each start the next would pile them up.</summary>
    public CallScope? Outer { get; } = FirstOpen(outer);

    private Member Member => member;

    private Isolation Isolation => isolation;

    public static CallScope? Find(CallScope? scope, Member member, Isolation isolation)
    {
        while (scope is not null
            && (scope.Member != member || scope.Isolation != isolation || scope._firstCache is null))
        {
            scope = scope.Outer;
        }

        return scope;
    }

    /// <summary>
    /// The cache of the call that a self-contained member is inside, unless that began on another instance. Such a body
    /// cannot enter or leave an isolation, so there is no need to look for one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cache? FindFirstCache(CallScope? scope, Member member, object? instance)
    {
        for (; scope is not null; scope = scope.Outer)
        {
            if (scope.Member == member)
            {
                return scope._firstInstance == instance ? scope._firstCache : null;
            }
        }

        return null;
    }

    /// <summary>Clears the calls that the caller is inside. Those of other flows are out of anybody's reach.</summary>
    public static void ClearAll(CallScope? scope, Isolation isolation)
    {
        for (; scope is not null; scope = scope.Outer)
        {
            if (scope.Isolation == isolation)
            {
                scope._firstCache?.Clear(resetStats: true);
                scope._otherInstances?.Clear();
            }
        }
    }

    public Cache? Cache(object? instance, bool create)
    {
        if (instance == _firstInstance || !member.Has(MethodTraits.PerInstance))
        {
            return _firstCache;
        }

        var others = _otherInstances ?? (create ? AddOtherInstances() : null);
        return others?.Child(instance!, create)?.Cache(member, create);
    }

    public void End()
    {
        // Nothing else can refer to a confined cache.
        if (Interlocked.Exchange(ref _firstCache, null) is { Gate.IsUnneeded: false } cache)
        {
            cache.Clear(resetStats: false);
        }

        Interlocked.Exchange(ref _otherInstances, null)?.End();
        _firstInstance = null;
    }

    private static CallScope? FirstOpen(CallScope? scope)
    {
        while (scope is { _firstCache: null })
        {
            scope = scope.Outer;
        }

        return scope;
    }

    private Partition? AddOtherInstances()
    {
        Interlocked.CompareExchange(ref _otherInstances, new Partition(isolation), null);
        if (Volatile.Read(ref _firstCache) is null)
        {
            // The call has ended on another thread, which may not have seen this partition.
            _otherInstances = null;
        }

        return _otherInstances;
    }
}
