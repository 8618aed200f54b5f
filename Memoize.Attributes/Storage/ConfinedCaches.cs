namespace Memoize.Storage;

/// <summary>
/// The confined caches of closures. No other thread may write to them, so they are dropped by changing their owner.
/// </summary>
internal static class ConfinedCaches
{
    /// <summary>The meter counts one from this size on. Listing is much of the cost of a smaller one.</summary>
    public const int ListedFrom = 32;

    public static volatile object Owner = new();

    public static void DropAll() => Owner = new();

    public static int CountOf(Cache cache) => cache.Owner == Owner ? cache.Counts.Entries : 0;
}
