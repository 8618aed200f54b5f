using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// What happens, under the cache's lock, when a claim meets an entry or another caller.
/// </summary>
[StackTraceHidden]
internal static class Claims<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>In place of a slot: no result for the key may go into this cache for now.</summary>
    public const int Suspended = -2;

    /// <summary>
    /// Claims the key and returns the slot, or <see cref="Suspended"/>. Or returns -1, with the key's entry, with its
    /// load, which the caller has then joined, or with neither if there are candidates to judge.
    /// </summary>
    public static int Acquire(
        ref KeySearch<TKey, TValue> search,
        int claim,
        Loader? loader,
        out Hit<TValue> hit,
        out SharedLoad<TValue>? joined)
    {
        var cache = search.Cache;
        (hit, joined) = (default, null);
        using var held = cache.Lock();
        while (true)
        {
            var slot = search.FindLocked();
            if (slot >= 0 && cache.IsStored(slot))
            {
                hit = cache.ReadLocked(slot);
                return -1;
            }

            if (!search.IsConclusive)
            {
                return -1;
            }

            if (cache.IsSuspendedLocked(search.Key))
            {
                return Suspended;
            }

            if (slot < 0)
            {
                cache.CountMissLocked();
                return cache.ClaimLocked(search.Key, claim, loader);
            }

            if (ShareLocked(cache, slot) is { Loader: not LoadContext { Inputs.AreStale: true } } shared)
            {
                (joined = shared).Callers++;
                return -1;
            }

            cache.DisownLocked(slot);
        }
    }

    /// <summary>The meeting point of a load's callers, made when it is first needed.</summary>
    public static SharedLoad<TValue> ShareLocked(Cache<TKey, TValue> cache, int slot)
    {
        var attachment = cache.Parts?[slot];
        if (attachment is not SharedLoad<TValue> shared)
        {
            shared = new((Loader?)attachment ?? LoadStack.LoaderOf(cache.StateOf(slot)), slot);
            cache.AttachLocked(slot, shared);
        }

        return shared;
    }

    /// <summary>Takes a caller off a load. The last one disowns and cancels it.</summary>
    public static void Desert(Cache<TKey, TValue> cache, SharedLoad<TValue> shared)
    {
        using (cache.Lock())
        {
            if (shared.HasEnded || --shared.Callers > 0)
            {
                return;
            }

            cache.DisownLocked(shared.Slot);
        }

        shared.Cancellation?.CancelWithRoom();
    }

    /// <summary>Ends a claim. If a load beside it has stored first, the outcome becomes that one.</summary>
    public static void End(Cache<TKey, TValue> cache, int slot, ref Outcome<TValue> outcome, EntryConditions? replaced)
    {
        SharedLoad<TValue>? shared = null;
        cache.Gate.Enter();
        try
        {
            shared = cache.Parts?[slot] as SharedLoad<TValue>;
            outcome.IsDisowned = (cache.StateOf(slot) & EntryState.Disowned) != 0;
            if (shared is { IsSettled: true })
            {
                outcome.YieldTo(shared.Outcome);
            }

            if (MayStore(cache, slot, outcome))
            {
                Store(cache, slot, ref outcome, replaced);
            }
            else
            {
                cache.FreeLocked(slot);
            }
        }
        finally
        {
            shared?.HasEnded = true;
            shared?.Settle(outcome);
            cache.Gate.Exit();
            shared?.WakeCallers();
        }

        cache.WatchExpiry();
    }

    /// <summary>Offers the result of a caller that stopped waiting for a load and ran the body itself.</summary>
    public static void EndBeside(Cache<TKey, TValue> cache, SharedLoad<TValue> shared, ref Outcome<TValue> outcome)
    {
        using (cache.Lock())
        {
            if (shared.IsSettled)
            {
                outcome.YieldTo(shared.Outcome);
                return;
            }

            if (!MayStore(cache, shared.Slot, outcome))
            {
                return;
            }

            var slot = cache.ClaimLocked(cache.Map.Slots[shared.Slot].Key, EntryState.Loading, loader: null);
            Store(cache, slot, ref outcome, shared.Refreshes);
            cache.DisownLocked(shared.Slot);
            shared.Settle(outcome);
        }

        shared.WakeCallers();
        cache.WatchExpiry();
    }

    public static bool MayStore(Cache cache, int slot, in Outcome<TValue> outcome) =>
        outcome is { Kind: OutcomeKind.Storable, Conditions: not { IsDropped: true } }
        && (cache.StateOf(slot) & EntryState.Disowned) == 0;

    public static void Store(
        Cache<TKey, TValue> cache, int slot, ref Outcome<TValue> outcome, EntryConditions? replaced)
    {
        if (replaced is { Slot: >= 0 })
        {
            cache.RemoveLocked(replaced.Slot, isEviction: false);
        }

        cache.PublishLocked(slot, outcome.Value, outcome.Conditions, outcome.Time);
        outcome.Kind = OutcomeKind.Stored;
    }
}
