using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Stores a result in a bound cache, in place of the one where its key was claimed.</summary>
/// <remarks>
/// The target has more bindings than the source. Its lock is taken first, and an invalidation reaches it later. So that
/// has either disowned the claim by the time of the move, or will find the entry.
/// </remarks>
internal static class Moves<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    /// <param name="source">The cache with the claim.</param>
    /// <param name="slot">The claimed slot.</param>
    /// <param name="beside">The claim's load, if that is another than the result's.</param>
    /// <param name="target">The bound cache.</param>
    /// <param name="outcome">The result, with conditions for the target.</param>
    public static bool TryMove(
        Cache<TKey, TValue> source, int slot, SharedLoad? beside, Cache<TKey, TValue> target, Outcome<TValue> outcome)
    {
        if (!MayMove(out var key))
        {
            return false;
        }

        for (var search = new KeySearch<TKey, TValue>(target, key); ; search.JudgeCandidates())
        {
            using var held = target.Lock();
            var found = search.FindLocked();
            if (search.IsConclusive)
            {
                // An entry or a load that is there already may be newer, or come from Memo.Set.
                if (found < 0 && MayMove(out _))
                {
                    var claimed = target.ClaimLocked(key, EntryState.Loading, loader: null);
                    Claims<TKey, TValue>.Store(target, claimed, ref outcome, replaced: null);
                }

                break;
            }
        }

        target.WatchExpiry();
        return outcome.Kind == OutcomeKind.Stored;

        bool MayMove(out TKey claimedKey)
        {
            using var held = source.Lock();
            var isWanted = beside is not { HasEnded: true } && Claims<TKey, TValue>.MayStore(source, slot, outcome);
            claimedKey = isWanted ? source.Map.Slots[slot].Key : default;
            return isWanted;
        }
    }
}
