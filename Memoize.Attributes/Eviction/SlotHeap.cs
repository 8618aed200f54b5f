namespace Memoize.Eviction;

/// <summary>A binary heap of slots, earliest stamp on top, from which any slot can be removed.</summary>
internal sealed class SlotHeap
{
    private long[] _stamps = [];
    private int[] _slots = [];
    private int[] _positionOfSlot = [];

    public int Count { get; private set; }

    public int TopSlot => _slots[0];

    public long TopStamp => _stamps[0];

    public void Grow(int capacity)
    {
        Array.Resize(ref _stamps, capacity);
        Array.Resize(ref _slots, capacity);
        Array.Resize(ref _positionOfSlot, capacity);
    }

    public void Add(int slot, long stamp) => Settle(Count++, slot, stamp);

    public void RestampTop(long stamp) => Settle(0, TopSlot, stamp);

    public void Remove(int slot)
    {
        var hole = _positionOfSlot[slot];
        var last = --Count;
        if (hole != last)
        {
            Settle(hole, _slots[last], _stamps[last]);
        }
    }

    public IEnumerable<int> Slots() => _slots.Take(Count);

    public bool IsConsistent() => Enumerable.Range(0, Count).All(
        position => _positionOfSlot[_slots[position]] == position && _stamps[Parent(position)] <= _stamps[position]);

    private static int Parent(int position) => (position - 1) / 2;

    /// <summary>Moves a hole up or down to where the stamp belongs, and fills it.</summary>
    private void Settle(int hole, int slot, long stamp)
    {
        while (hole > 0 && _stamps[Parent(hole)] > stamp)
        {
            hole = Fill(hole, Parent(hole));
        }

        while (hole < Count / 2)
        {
            var child = (2 * hole) + 1;
            if (child + 1 < Count && _stamps[child + 1] < _stamps[child])
            {
                child++;
            }

            if (_stamps[child] >= stamp)
            {
                break;
            }

            hole = Fill(hole, child);
        }

        Put(hole, slot, stamp);
    }

    private int Fill(int hole, int from)
    {
        Put(hole, _slots[from], _stamps[from]);
        return from;
    }

    private void Put(int position, int slot, long stamp)
    {
        _stamps[position] = stamp;
        _slots[position] = slot;
        _positionOfSlot[slot] = position;
    }
}
