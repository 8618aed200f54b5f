using Memoize.CompilerServices;
using Memoize.Tables;

namespace Memoize.Places;

/// <summary>
/// Decides which table a call uses. The lifetime or store names a place; seen from another world, that place is a
/// child of that world's root; an instance is a child of the result.
/// </summary>
internal static class Placement
{
    /// <summary>The world whose entries a call from here would use.</summary>
    public static World WorldOf(MemoSite site, out bool isDisabled)
    {
        var world = Region.Current(out isDisabled);
        return site.Has(SiteTraits.IgnoreIsolation) ? World.Process : world;
    }

    /// <summary>
    /// The table that a call from here would use, even under <c>Memo.Disable</c>, so that it can be cleared.
    /// </summary>
    public static MemoTable? Find(MemoSite site, object? instance, bool create) =>
        Find(site, instance, WorldOf(site, out _), create);

    /// <summary>
    /// Null if there is no table yet and none was asked for, or if the call has no place and runs uncached.
    /// </summary>
    public static MemoTable? Find(MemoSite site, object? instance, World world, bool create)
    {
        if (site.Has(SiteTraits.CallLifetime))
        {
            return CallScope.Find(site, world)?.Table(instance, create);
        }

        if (world == World.Process && !site.Has(TraitSets.Placed))
        {
            if (!site.Has(SiteTraits.PerInstance))
            {
                return site.ProcessTable;
            }

            if (site.Has(SiteTraits.TablesInField))
            {
                return InstanceTables.Find(site, instance!, create);
            }
        }

        var place = site.Has(TraitSets.Placed) ? SeenFrom(world, HomeOf(site, instance, create), create) : world.Root;
        return (site.Has(SiteTraits.PerInstance) ? place?.Child(instance!, create) : place)?.Table(site, create);
    }

    public static Place? SeenFrom(World world, Place? home, bool create) =>
        home is null || home.World == world ? home : world.Root?.Child(home, create);

    private static Place? HomeOf(MemoSite site, object? instance, bool create)
    {
        if (site.Has(SiteTraits.TransactionLifetime))
        {
            return TransactionPlaces.Current(create);
        }

        if (site.Has(SiteTraits.ScopeLifetime))
        {
            var scope = Scope.Current;
            return scope is null && create
                ? throw new InvalidOperationException(
                    $"{site.Options.Name} has Lifetime = MemoLifetime.Scope, but was called outside any scope. "
                    + "Wrap the work in 'using (Memo.BeginScope())'.")
                : scope?.Place;
        }

        var store = site.ReadStore(instance);
        return store is null && create
            ? throw new InvalidOperationException(
                $"{site.Options.Name} keeps its entries in '{site.Options.StoreName}', which is null. "
                + "Assign it a MemoStore before the first call.")
            : store?.Place;
    }
}
