using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// Searches for a key under a cache's lock without running a user's <c>Equals</c> there. Entries that only such code
/// can judge are noted; the caller leaves the lock, calls <see cref="JudgeCandidates"/>, and searches again. A serial
/// number is never reused, so a verdict holds for as long as the slot keeps its state.
/// </summary>
[StackTraceHidden]
internal struct KeySearch<TKey, TValue>(Cache<TKey, TValue> cache, TKey key)
    where TKey : struct, IMemoKey<TKey>
{
    public readonly Cache<TKey, TValue> Cache = cache;
    public readonly TKey Key = key;

    private Dictionary<(int Slot, int State), bool>? _verdicts;
    private List<((int Slot, int State) Id, TKey Key)>? _unjudged;

    /// <summary>False if the last search may have overlooked the key.</summary>
    public readonly bool IsConclusive => _unjudged is null;

    /// <summary>The slot of the key's stored entry, or else of one of its loads, or else -1.</summary>
    public int FindLocked()
    {
        var (found, slot) = (-1, -1);
        for (var cursor = Cache.Map.CursorOf(Key); Cache.Map.TryFindNext(ref cursor, ref slot);)
        {
            var matches = Key.MatchesOutsideLock ? Recall(slot) : Key.Matches(Cache.Map.Slots[slot].Key);
            found = matches && (found < 0 || Cache.IsStored(slot)) ? slot : found;
        }

        return found;
    }

    public void JudgeCandidates()
    {
        foreach (var (id, kept) in _unjudged ?? [])
        {
            (_verdicts ??= [])[id] = Key.Matches(kept);
        }

        _unjudged = null;
    }

    private bool Recall(int slot)
    {
        // A thread's claims all look alike, but a shared load has a serial number.
        if (!Cache.IsStored(slot))
        {
            Claims<TKey, TValue>.ShareLocked(Cache, slot);
        }

        var id = (slot, Cache.StateOf(slot));
        if (_verdicts is not null && _verdicts.TryGetValue(id, out var matches))
        {
            return matches;
        }

        (_unjudged ??= []).Add((id, Cache.Map.Slots[slot].Key));
        return false;
    }
}
