using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Stands for a <c>Memo.Set</c> while it holds a claim, so that the next one finds its tags.</summary>
internal sealed class GivenLoad(string[] tags) : Loader
{
    public string[] Tags => tags;
}

/// <summary>Takes a key out of a cache and of its bound caches.</summary>
internal static class Removal<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Removes the key's entries and disowns its loads. Returns whether there was an entry.</summary>
    public static bool Invalidate(Cache<TKey, TValue> home, TKey key) =>
        Remove(home, key, loader: null, out _) | RemoveBound(home, key);

    /// <summary>The same, and claims the key before anybody else can. Returns the slot, or -1 if suspended.</summary>
    public static int Replace(Cache<TKey, TValue> home, TKey key, Loader loader)
    {
        Remove(home, key, loader, out var slot);
        try
        {
            RemoveBound(home, key);
            return slot;
        }
        catch when (slot >= 0)
        {
            var nothing = default(Outcome<TValue>);
            Claims<TKey, TValue>.End(home, slot, ref nothing, replaced: null);
            throw;
        }
    }

    /// <summary>Whether the key has an entry or a load.</summary>
    /// <param name="cache">Where to look.</param>
    /// <param name="key">A probe or a kept key.</param>
    /// <param name="tags">Those of the entry, or of the <c>Memo.Set</c> that is making it.</param>
    public static bool Holds(Cache<TKey, TValue> cache, TKey key, out IEnumerable<string> tags)
    {
        for (var search = new KeySearch<TKey, TValue>(cache, key); ; search.JudgeCandidates())
        {
            using var held = cache.Lock();
            var slot = search.FindLocked();
            if (search.IsConclusive)
            {
                tags = (slot < 0 ? null : cache.Parts?[slot]) switch
                {
                    EntryConditions { Dependency: { } dependency } => dependency.TagNames(),
                    GivenLoad given => given.Tags,
                    SharedLoad { Loader: GivenLoad given } => given.Tags,
                    _ => [],
                };
                return slot >= 0;
            }
        }
    }

    private static bool RemoveBound(Cache<TKey, TValue> home, TKey key)
    {
        var hadEntry = false;
        foreach (var bound in home.ListBound())
        {
            hadEntry |= Remove((Cache<TKey, TValue>)bound, key, loader: null, out _);
        }

        return hadEntry;
    }

    private static bool Remove(Cache<TKey, TValue> cache, TKey key, Loader? loader, out int claimed)
    {
        cache.DropDeadEntries();
        var hadEntry = false;
        for (var search = new KeySearch<TKey, TValue>(cache, key); ; search.JudgeCandidates())
        {
            using var held = cache.Lock();
            for (int slot; (slot = search.FindLocked()) >= 0 && search.IsConclusive;)
            {
                if (cache.IsStored(slot))
                {
                    hadEntry = true;
                    cache.RemoveLocked(slot, isEviction: false);
                }
                else
                {
                    cache.DisownLocked(slot);
                }
            }

            if (search.IsConclusive)
            {
                claimed = loader is null || cache.IsSuspendedLocked(key)
                    ? -1
                    : cache.ClaimLocked(key, EntryState.AttachedClaim, loader);
                return hadEntry;
            }
        }
    }
}
