using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Tables;

/// <summary>
/// Searches for a key under a table's lock without running a user's <c>Equals</c> there. Slots that only such code can
/// judge are noted; the caller leaves the lock, calls <see cref="JudgeCandidates"/>, and searches again. A stamp is
/// never reused, so a verdict holds for as long as the slot keeps its stamp.
/// </summary>
internal struct LockedSearch<TKey>(TKey key, uint hash)
    where TKey : struct, IMemoKey<TKey>
{
    private Dictionary<(int Slot, int Stamp), bool>? _verdicts;
    private List<((int Slot, int Stamp) Id, TKey Key)>? _candidates;

    /// <summary>False if the searches since the last judging may have overlooked the key.</summary>
    public readonly bool IsConclusive => _candidates is null;

    /// <summary>The key's slot, or -1, among those whose stamp has the flag <paramref name="need"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int In<TValue>(ref SlotMap<TKey, TValue> map, int need = Stamp.Live)
    {
        for (var index = map.First(hash); index >= 0; index = map[index].Next - 1)
        {
            ref var slot = ref map[index];
            if (slot.Hash == hash && (slot.Stamp & need) != 0
                && (key.MatchesOutsideLock ? Recall((index, slot.Stamp), slot.Key) : key.Matches(slot.Key)))
            {
                return index;
            }
        }

        return -1;
    }

    public void JudgeCandidates()
    {
        _verdicts ??= [];
        foreach (var (id, kept) in _candidates!)
        {
            _verdicts[id] = key.Matches(kept);
        }

        _candidates = null;
    }

    private bool Recall((int Slot, int Stamp) id, TKey kept)
    {
        if (_verdicts is not null && _verdicts.TryGetValue(id, out var matches))
        {
            return matches;
        }

        (_candidates ??= []).Add((id, kept));
        return false;
    }
}
