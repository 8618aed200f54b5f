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
internal sealed class KeySearch<TKey, TValue>(Cache<TKey, TValue> cache, TKey key)
    where TKey : struct, IMemoKey<TKey>
{
    private readonly List<int> _slots = [];
    private Dictionary<(int Slot, int State), bool>? _verdicts;
    private List<((int Slot, int State) Id, TKey Key)>? _unjudged;

    public Cache<TKey, TValue> Cache => cache;

    public TKey Key => key;

    /// <summary>False if the last search may have overlooked the key.</summary>
    public bool IsConclusive => _unjudged is null;

    /// <summary>The slots of the key's stored entry and of its loads.</summary>
    public List<int> FindLocked()
    {
        _slots.Clear();
        var slot = -1;
        for (var cursor = cache.Map.CursorOf(key); cache.Map.TryFindNext(ref cursor, ref slot);)
        {
            if (key.MatchesOutsideLock ? Recall(slot) : key.Matches(cache.Map.Slots[slot].Key))
            {
                _slots.Add(slot);
            }
        }

        return _slots;
    }

    public void JudgeCandidates()
    {
        foreach (var (id, kept) in _unjudged ?? [])
        {
            (_verdicts ??= [])[id] = key.Matches(kept);
        }

        _unjudged = null;
    }

    private bool Recall(int slot)
    {
        // A thread's claims all look alike, but a shared load has a serial number.
        if ((cache.StateOf(slot) & EntryState.Loading) != 0)
        {
            Claims.ShareLocked(cache, slot);
        }

        var id = (slot, cache.StateOf(slot));
        if (_verdicts is not null && _verdicts.TryGetValue(id, out var matches))
        {
            return matches;
        }

        (_unjudged ??= []).Add((id, cache.Map.Slots[slot].Key));
        return false;
    }
}
