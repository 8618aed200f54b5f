using System.Reflection;
using Memoize.CompilerServices;
using Memoize.Loading;
using Memoize.Storage;

namespace Tests.Storage;

/// <summary>Looks inside a cache.</summary>
internal static class Inspection
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    /// <summary>The loads in flight, and the callers that want them. Tests wait on it instead of sleeping.</summary>
    public static (int Loads, int Callers) CountLoads(this Cache cache)
    {
        using var held = cache.Lock();
        var loading = SlotsWith(cache, EntryState.Loading);
        return (loading.Count, loading.Sum(slot => (cache.Parts?[slot] as SharedLoad)?.Callers ?? 1));
    }

    /// <summary>A caller is counted a moment before it has checked the load's inputs and begun to wait.</summary>
    public static bool HasWaiter(this Cache cache)
    {
        using var held = cache.Lock();
        return SlotsWith(cache, EntryState.Loading).Any(slot => cache.Parts?[slot] is SharedLoad { IsAwaited: true });
    }

    /// <summary>Fails if the cache is not consistent. No call may be in progress.</summary>
    public static void CheckInvariants(this Cache cache)
    {
        using var held = cache.Lock();
        var stored = SlotsWith(cache, EntryState.Stored);
        Assert.Empty(SlotsWith(cache, EntryState.Loading));
        Assert.Equal(stored.Count, cache.Counts.Entries);
        typeof(Inspection).GetMethod(nameof(CheckMap), Hidden)!
            .MakeGenericMethod(cache.GetType().GenericTypeArguments).Invoke(null, [cache, stored]);

        if (cache.Parts?.Eviction is { } policy)
        {
            policy.CheckInvariants();
            Assert.InRange(stored.Count, 0, policy.MaxSize);
            Assert.Equal(stored, policy.ColdestFirst().Order());
        }

        Assert.All(SlotsWith(cache, EntryState.Guarded), slot => Assert.IsType<EntryConditions>(cache.Parts![slot]));
        Assert.All(cache.Parts?.Conditions ?? [], conditions =>
        {
            Assert.Same(conditions, cache.Parts![conditions.Slot]);
            Assert.Equal(conditions.State, cache.StateOf(conditions.Slot));
        });

        Assert.True(cache.Expiry?.IsConsistent() ?? true, "The deadlines are a heap, and the sweeper comes in time.");
        Assert.Equal(stored.Count(HasDeadline), cache.Expiry?.Count ?? 0);

        bool HasDeadline(int slot) => cache.Parts?[slot] is EntryConditions conditions
            ? conditions.Deadline < Clock.Forever
            : cache.ExpireAfter is > 0 and < Clock.Forever;
    }

    private static List<int> SlotsWith(Cache cache, int flags) =>
        [.. Enumerable.Range(0, cache.SlotLimit).Where(slot => (cache.StateOf(slot) & flags) != 0)];

    private static void CheckMap<TKey, TValue>(Cache<TKey, TValue> cache, List<int> stored)
        where TKey : struct, IMemoKey<TKey>
    {
        Assert.Equal(stored.Count, cache.Map.Slots.Count);
        var index = (uint[]?)cache.Map.GetType().GetField("_index", Hidden)!.GetValue(cache.Map);
        Assert.Equal(stored.Count, index is null ? stored.Count : IndexCursor.CellsOf(index).ToArray().Count(IsFull));
        foreach (var slot in stored)
        {
            var (cursor, candidate) = (cache.Map.CursorOf(cache.Map.Slots[slot].Key), -1);
            while (candidate != slot)
            {
                Assert.True(cache.Map.TryFindNext(ref cursor, ref candidate), "Every entry can be found.");
            }
        }

        static bool IsFull(uint cell) => cell != 0;
    }
}
