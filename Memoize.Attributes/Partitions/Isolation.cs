using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>The process, or one <c>Memo.Isolate</c>: a clock, a set of tags, and a tree of partitions.</summary>
internal sealed class Isolation
{
    public static readonly Isolation Process = new();

    /// <summary>Null for the process, which lists its caches by member.</summary>
    private readonly WeakList<Cache>? _caches;
    private Partition? _root;

    public Isolation(TimeProvider time)
    {
        Context = new CacheContext(new Clock(SteadyTime.For(time)));
        _caches = new();
        _root = new Partition(this);
    }

    private Isolation()
    {
        Context = CacheContext.OfProcess;
        _root = new Partition(this);
    }

    public CacheContext Context { get; }

    /// <summary>Null once the isolation has ended.</summary>
    public Partition? Root => Volatile.Read(ref _root);

    /// <summary>Makes a cache, and lists it before anybody can find it, so that no clearing passes over it.</summary>
    public Cache NewCache(Member member, object? owner)
    {
        var cache = Unsafe.As<IWovenAccess>(member.Woven).NewCache(owner, _caches is null ? null : Context);
        cache.Gate.IsUnneeded = TraitSets.IsConfinedBy(
            owner is null ? MethodTraits.CallLifetime : MethodTraits.ClosureOnStack, member.Traits);
        if (!cache.Gate.IsUnneeded && !member.Has(MethodTraits.CallLifetime))
        {
            (_caches ?? member.Caches).Add(cache);
        }

        return cache;
    }

    /// <summary>
    /// Clears the isolation's caches, those in scopes and transactions that outlast it too. It lets go of the root,
    /// because a late call could still hang a child on it: the child's object would then keep the isolation alive.
    /// </summary>
    public void End()
    {
        Volatile.Write(ref _root, null);
        ClearAll();
    }

    public void ClearAll()
    {
        if (_caches is null)
        {
            ConfinedCaches.DropAll();
        }

        foreach (var cache in _caches?.Snapshot() ?? Member.All.Snapshot().SelectMany(each => each.Caches.Snapshot()))
        {
            if (!cache.Gate.IsUnneeded)
            {
                cache.Clear(resetStats: true);
            }
        }
    }
}
