using Memoize.Eviction;

namespace Tests.Eviction;

/// <summary>Drives a policy as a cache does, and checks every victim.</summary>
internal sealed class SimulatedCache(int maxSize, bool isRecursive = false, int hashSeed = 0)
{
    private readonly Dictionary<int, int> _slotOfKey = [];
    private readonly Dictionary<int, int> _keyOfSlot = [];
    private readonly Stack<int> _freeSlots = [];

    public EvictionPolicy Policy { get; private set; } = EvictionPolicy.Create(maxSize, isRecursive);

    public IEnumerable<int> KeysColdestFirst => Policy.ColdestFirst().Select(slot => _keyOfSlot[slot]);

    public static uint Hash(int key, int seed = 0)
    {
        var bits = (((ulong)seed << 32) | (uint)key) * 0x9E3779B97F4A7C15;
        return (uint)(((bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93) >> 32);
    }

    public bool Contains(int key) => _slotOfKey.ContainsKey(key);

    /// <summary>True for a hit.</summary>
    public bool Use(int key)
    {
        if (_slotOfKey.TryGetValue(key, out var slot))
        {
            Policy.Touch(slot);
            return true;
        }

        slot = _freeSlots.TryPop(out var free) ? free : _keyOfSlot.Count;
        (_slotOfKey[key], _keyOfSlot[slot]) = (slot, key);
        Policy.Add(slot, Hash(key, hashSeed));
        Trim(slot);
        return false;
    }

    public double HitPercent(IEnumerable<int> keys) => keys.Average(key => Use(key) ? 100.0 : 0);

    public void Invalidate(int key)
    {
        if (_slotOfKey.TryGetValue(key, out var slot))
        {
            Policy.Remove(slot);
            Free(slot);
        }
    }

    public void Resize(int newMaxSize)
    {
        var slots = Policy.ColdestFirst().ToList();
        Policy = EvictionPolicy.Create(newMaxSize, isRecursive);
        slots.ForEach(slot => Policy.Add(slot, Hash(_keyOfSlot[slot], hashSeed)));
        Trim(slots.LastOrDefault());
    }

    public void CheckInvariants()
    {
        Policy.CheckInvariants();
        Assert.Equal(_keyOfSlot.Keys.Order(), Policy.ColdestFirst().Order());
    }

    private void Trim(int newest)
    {
        while (_keyOfSlot.Count > Policy.MaxSize)
        {
            var victim = Policy.Evict();
            Assert.True(victim != newest, "The slot just added was evicted.");
            Free(victim);
        }
    }

    private void Free(int slot)
    {
        Assert.True(_keyOfSlot.Remove(slot, out var key), "A free slot was evicted.");
        _slotOfKey.Remove(key);
        _freeSlots.Push(slot);
    }
}
