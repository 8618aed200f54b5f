using Memoize.CompilerServices;
using Memoize.Runs;

namespace Memoize.Tables;

/// <summary>
/// A table's runs in progress. Only the run that made a claim removes it, so its slot stays valid for that run. An
/// invalidation <em>disowns</em> a claim instead: nobody joins it any more, and its result is not stored.
/// </summary>
internal sealed class Claims<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    public SlotMap<TKey, Claim> Map;

    public Claims() => Map.Clear();

    public bool IsDisowned(int slot) => !Stamp.IsOpen(Map[slot].Stamp);

    public void Disown(int slot) => Map[slot].Stamp &= ~Stamp.Open;

    public void DisownAll()
    {
        for (var slot = 0; slot < Map.Capacity; slot++)
        {
            if (Map[slot].Stamp != 0)
            {
                Disown(slot);
            }
        }
    }

    public int CountCallers() => Enumerable.Range(0, Map.Capacity)
        .Where(slot => Map[slot].Stamp != 0)
        .Sum(slot => Map[slot].Value.Shared?.Callers ?? 1);

    /// <summary>The meeting point of a run's callers, made when the second one arrives.</summary>
    public SharedRun<TValue> Share(int slot)
    {
        ref var claim = ref Map[slot].Value;
        return claim.Shared ??= new SharedRun<TValue>(claim.Runner, slot);
    }

    internal struct Claim
    {
        public Runner Runner;
        public SharedRun<TValue>? Shared;
    }
}
