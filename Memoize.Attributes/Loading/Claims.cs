using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// What happens, under the cache's lock, when a claim meets an entry, another caller or an invalidation.
/// </summary>
[StackTraceHidden]
internal static class Claims
{
    /// <summary>Finds the key's entry, joins its load, or claims it. Null if there are candidates to judge.</summary>
    public static Step? Acquire<TKey, TValue>(
        KeySearch<TKey, TValue> search, int claim, LoadContext? context, out Found<TValue> found)
        where TKey : struct, IMemoKey<TKey>
    {
        var cache = search.Cache;
        found = default;
        using var held = cache.Lock();
        var slots = search.FindLocked();
        foreach (var slot in slots)
        {
            ref var entry = ref cache.Map.Slots[slot];
            if ((entry.State & EntryState.Stored) != 0)
            {
                var conditions = (entry.State & EntryState.Guarded) != 0 ? (EntryConditions)cache.Parts![slot]! : null;
                found.Hit = new() { Slot = slot, State = entry.State, Value = entry.Value, Conditions = conditions };
                return Step.Return;
            }
        }

        if (!search.IsConclusive)
        {
            return null;
        }

        foreach (var slot in slots)
        {
            if (ShareLocked(cache, slot) is { Loader: not LoadContext { Inputs.AreStale: true } } shared)
            {
                shared.Callers++;
                found.Shared = shared;
                return Step.Wait;
            }

            cache.DisownLocked(slot);
        }

        found.Hit.Slot = cache.ClaimLocked(search.Key, claim, context);
        cache.CountMissLocked();
        return Step.RunBody;
    }

    /// <summary>Claims the key of a stored entry. Returns the slot, or -1 if the entry has gone.</summary>
    public static int ClaimBeside<TKey, TValue>(
        Cache<TKey, TValue> cache, EntryConditions stored, int claim, LoadContext? context)
        where TKey : struct, IMemoKey<TKey>
    {
        using var held = cache.Lock();
        return stored.Slot < 0 ? -1 : cache.ClaimLocked(cache.Map.Slots[stored.Slot].Key, claim, context);
    }

    /// <summary>The meeting point of a load's callers, made when it is first needed.</summary>
    public static SharedLoad<TValue> ShareLocked<TKey, TValue>(Cache<TKey, TValue> cache, int slot)
        where TKey : struct, IMemoKey<TKey>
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
    public static void Desert<TKey, TValue>(Cache<TKey, TValue> cache, SharedLoad<TValue> shared)
        where TKey : struct, IMemoKey<TKey>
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
    public static void End<TKey, TValue>(
        Cache<TKey, TValue> cache, int slot, ref Outcome<TValue> outcome, EntryConditions? replaced)
        where TKey : struct, IMemoKey<TKey>
    {
        SharedLoad<TValue>? shared = null;
        cache.Gate.Enter();
        try
        {
            shared = cache.Parts?[slot] as SharedLoad<TValue>;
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
    public static void EndBeside<TKey, TValue>(
        Cache<TKey, TValue> cache, SharedLoad<TValue> shared, ref Outcome<TValue> outcome)
        where TKey : struct, IMemoKey<TKey>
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

    /// <summary>Removes a key's entry and disowns its loads. Returns whether there was an entry.</summary>
    public static bool Invalidate<TKey, TValue>(Cache<TKey, TValue> cache, TKey key)
        where TKey : struct, IMemoKey<TKey>
    {
        cache.DropDeadEntries();
        for (var search = new KeySearch<TKey, TValue>(cache, key); ; search.JudgeCandidates())
        {
            using var held = cache.Lock();
            var slots = search.FindLocked();
            if (!search.IsConclusive)
            {
                continue;
            }

            var hadEntry = false;
            foreach (var slot in slots)
            {
                if ((cache.StateOf(slot) & EntryState.Stored) != 0)
                {
                    hadEntry = true;
                    cache.RemoveLocked(slot, isEviction: false);
                }
                else
                {
                    cache.DisownLocked(slot);
                }
            }

            return hadEntry;
        }
    }

    private static bool MayStore<TValue>(Cache cache, int slot, in Outcome<TValue> outcome) =>
        outcome is { Kind: OutcomeKind.Storable, Conditions: not { IsDropped: true } }
        && (cache.StateOf(slot) & EntryState.Disowned) == 0;

    private static void Store<TKey, TValue>(
        Cache<TKey, TValue> cache, int slot, ref Outcome<TValue> outcome, EntryConditions? replaced)
        where TKey : struct, IMemoKey<TKey>
    {
        if (replaced is { Slot: >= 0 })
        {
            cache.RemoveLocked(replaced.Slot, isEviction: false);
        }

        cache.PublishLocked(slot, outcome.Value, outcome.Conditions, outcome.Time);
        outcome.Kind = OutcomeKind.Stored;
    }
}
