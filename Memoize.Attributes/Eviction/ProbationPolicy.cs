namespace Memoize.Eviction;

/// <summary>New entries wait in a short queue, and enter the main queue only once they have been used again.</summary>
internal sealed class ProbationPolicy(int maxSize) : EvictionPolicy(maxSize)
{
    private readonly int _mainLimit = maxSize - (maxSize / 16);
    private readonly int _addsPerTick = (maxSize / 64) + 1;
    private SlotNode[] _nodes = [];
    private SlotQueue _probation;
    private SlotQueue _main;
    private GhostTable? _ghosts;
    private int _newest = None;
    private int _addsThisTick;
    private ushort _now;

    public override void Add(int slot, uint hash)
    {
        if (slot >= _nodes.Length)
        {
            Array.Resize(ref _nodes, CapacityFor(slot));
            Array.Resize(ref Heat, _nodes.Length);
        }

        if (++_addsThisTick == _addsPerTick)
        {
            _addsThisTick = 0;
            _now++;
        }

        var toMain = _main.Count < _mainLimit
            || (_ghosts is not null && _ghosts.TryRemove(hash, out var seen) && Age(seen) < Age(_nodes[Coldest()].Seen));
        _nodes[slot] = new SlotNode { Hash = hash, Seen = _now, IsInMain = toMain };
        Heat[slot] = 0;
        QueueOf(slot).Enqueue(_nodes, slot);
        _newest = slot;
    }

    public override void Remove(int slot) => QueueOf(slot).Remove(_nodes, slot);

    public override int Evict()
    {
        while (_main.Count <= _mainLimit && _probation.Count > 1)
        {
            var slot = _probation.Head;
            _probation.Remove(_nodes, slot);
            if (Heat[slot] == 0)
            {
                (_ghosts ??= new GhostTable(MaxSize)).Add(_nodes[slot].Hash, _nodes[slot].Seen, _now);
                return slot;
            }

            Heat[slot] = 0;
            _nodes[slot].IsInMain = true;
            _nodes[slot].Seen = _now;
            _main.Enqueue(_nodes, slot);
        }

        if (Coldest() == _newest)
        {
            _main.Rotate(_nodes);
        }

        var victim = _main.Head;
        Remove(victim);
        return victim;
    }

    public override IEnumerable<int> ColdestFirst() => [.. _probation.ToArray(_nodes), .. _main.ToArray(_nodes)];

    public override void CheckInvariants() =>
        Require(_probation.IsConsistent(_nodes) && _main.IsConsistent(_nodes), "each queue is one ring");

    private int Age(ushort tick) => (ushort)(_now - tick);

    private ref SlotQueue QueueOf(int slot) => ref _nodes[slot].IsInMain ? ref _main : ref _probation;

    private int Coldest()
    {
        for (var steps = (long)MaxHeat * _main.Count; steps > 0 && Heat[_main.Head] > 0; steps--)
        {
            Heat[_main.Head]--;
            _nodes[_main.Head].Seen = _now;
            _main.Rotate(_nodes);
        }

        return _main.Head;
    }
}
