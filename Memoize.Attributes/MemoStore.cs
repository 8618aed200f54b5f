using Memoize.CompilerServices;
using Memoize.Places;

namespace Memoize;

/// <summary>
/// A home for entries that you own. Name it in <see cref="MemoizeAttribute.Store"/>; methods and objects can share
/// one. Its entries last until it is cleared or collected.
/// </summary>
public sealed class MemoStore
{
    internal Place Place { get; } = new(World.Process);

    /// <summary>Drops the entries and statistics of every method that uses this store.</summary>
    public void Clear()
    {
        var world = Region.CurrentWorld;
        Placement.SeenFrom(world, Place, create: false)?.Clear();
        if (world != World.Process)
        {
            Place.Clear(only: SiteTraits.IgnoreIsolation);
        }
    }
}
