using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>
/// A home for entries: one cache per member, and a child partition for each object that has entries of its own
/// here. A child lives no longer than its object.
/// </summary>
internal sealed class Partition(Isolation isolation)
{
    private CacheMap _caches;
    private Children? _children;

    public Isolation Isolation => isolation;

    public Cache? Cache(Member member, bool create) =>
        _caches.Find(member) ?? (create ? _caches.Add(isolation.NewCache(member, owner: null)) : null);

    public Partition? Child(object owner, bool create)
    {
        if (_children is { } known && known.ByOwner.TryGetValue(owner, out var child))
        {
            return child;
        }

        return create ? AddChild(owner) : null;
    }

    /// <summary>Clears the caches of all methods, or of those with <paramref name="only"/>.</summary>
    public void Clear(MethodTraits? only = null)
    {
        foreach (var cache in _caches.Caches)
        {
            if (only is null || cache.Member.Has(only.Value))
            {
                cache.Clear(resetStats: true);
            }
        }

        _children?.All.Snapshot().ForEach(child => child.Clear(only));
    }

    /// <summary>Clears the partition, and forgets its children.</summary>
    public void End()
    {
        Clear();
        _children = null;
    }

    private Partition AddChild(object owner)
    {
        var known = LazyInitializer.EnsureInitialized(ref _children, () => new())!;
        return known.ByOwner.GetValue(owner, _ =>
        {
            // Listed before anybody can find it, so that no Clear passes over an entry.
            var child = new Partition(isolation);
            known.All.Add(child);
            return child;
        });
    }

    private sealed class Children
    {
        public ConditionalWeakTable<object, Partition> ByOwner { get; } = new();

        public WeakList<Partition> All { get; } = new();
    }
}
