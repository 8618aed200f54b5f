using System.Runtime.CompilerServices;
using Memoize.Collections;
using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>
/// A home for entries: one table per method, and a child place for each object that has entries of its own here.
/// A child lives no longer than its object.
/// </summary>
internal sealed class Place(World world)
{
    private readonly TableMap _tables = new();
    private Children? _children;

    public World World => world;

    public MemoTable? Table(MemoSite site, bool create) =>
        _tables.Find(site) ?? (create ? _tables.FindOrAdd(site, world) : null);

    public Place? Child(object owner, bool create)
    {
        if (_children is { } known && known.ByOwner.TryGetValue(owner, out var child))
        {
            return child;
        }

        return create ? AddChild(owner) : null;
    }

    /// <summary>Clears the tables of all methods, or of those with <paramref name="only"/>.</summary>
    public void Clear(SiteTraits? only = null)
    {
        foreach (var table in _tables.Tables)
        {
            if (only is null || table.Site.Has(only.Value))
            {
                table.Clear(resetStats: true);
            }
        }

        _children?.All.Snapshot().ForEach(child => child.Clear(only));
    }

    /// <summary>Clears the place, and forgets its children.</summary>
    public void End()
    {
        Clear();
        _children = null;
    }

    private Place AddChild(object owner)
    {
        var known = LazyInitializer.EnsureInitialized(ref _children, () => new())!;
        return known.ByOwner.GetValue(owner, _ =>
        {
            // Listed before anybody can find it, so that no Clear passes over an entry.
            var child = new Place(world);
            known.All.Add(child);
            return child;
        });
    }

    private sealed class Children
    {
        public ConditionalWeakTable<object, Place> ByOwner { get; } = new();

        public WeakList<Place> All { get; } = new();
    }
}
