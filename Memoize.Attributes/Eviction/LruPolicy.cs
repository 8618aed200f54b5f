namespace Memoize.Eviction;

/// <summary>Evicts the least recently used entry: exactly on one thread, nearly when hits race.</summary>
/// <remarks>
/// A hit only stamps its slot. The heap is ordered by the stamps as they were last seen, which are never later than
/// the true ones. So a top whose stamp is unchanged is the oldest of all, and any other top is put in its place first.
/// </remarks>
internal sealed class LruPolicy(int maxSize) : EvictionPolicy(maxSize)
{
    private readonly SlotHeap _heap = new();

    // Kept out of the heap until the next Add, so that it cannot be the victim.
    private int _newest = None;
    private long _latestSeen;

    public override void Add(int slot, uint hash)
    {
        if (slot >= LastUse.Length)
        {
            var capacity = CapacityFor(slot);
            _heap.Grow(capacity);
            Array.Resize(ref LastUse, capacity);
        }

        if (_newest != None)
        {
            _heap.Add(_newest, See(_newest));
        }

        // A thread that stalls inside Touch sets the clock back when it resumes. This moves it forward again.
        _latestSeen = Math.Max(_latestSeen, UseClock) + 1;
        LastUse[slot] = UseClock = _latestSeen;
        _newest = slot;
    }

    public override void Remove(int slot)
    {
        if (slot == _newest)
        {
            _newest = None;
        }
        else
        {
            _heap.Remove(slot);
        }
    }

    public override int Evict()
    {
        Require(_heap.Count > 0, "there is an older entry to evict");

        // One thread needs at most one repair a slot. The limit keeps other threads' hits from prolonging the search.
        for (var repairs = _heap.Count; repairs > 0; repairs--)
        {
            var lastUse = See(_heap.TopSlot);
            if (lastUse <= _heap.TopStamp)
            {
                break;
            }

            _heap.RestampTop(lastUse);
        }

        var victim = _heap.TopSlot;
        _heap.Remove(victim);
        return victim;
    }

    public override IEnumerable<int> ColdestFirst()
    {
        int[] slots = _newest == None ? [.. _heap.Slots()] : [.. _heap.Slots(), _newest];
        Array.Sort(Array.ConvertAll(slots, slot => LastUse[slot]), slots);
        return slots;
    }

    public override void CheckInvariants()
    {
        Require(_heap.IsConsistent(), "the heap is ordered and knows where each slot is");
        Require(!_heap.Slots().Contains(_newest), "the newest slot is outside the heap");
    }

    private long See(int slot)
    {
        var lastUse = LastUse[slot];
        _latestSeen = Math.Max(_latestSeen, lastUse);
        return lastUse;
    }
}
