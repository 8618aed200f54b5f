namespace Memoize.Eviction;

/// <summary>Keeps the entries that prove their worth, so that scans and loops cannot flush the cache.</summary>
/// <remarks>
/// <list type="bullet">
/// <item>As in S3-FIFO, a new entry waits in a short probation queue. If it is used enough there it joins the main
/// queue, where use earns it further rounds. Otherwise it is evicted and leaves a ghost.</item>
/// <item>As in LIRS, a key with a ghost skips probation only if it came back sooner than the main queue's next victim
/// has. In a loop longer than the cache none does, so one part of the loop stays and keeps hitting.</item>
/// <item>Probation grows when a key comes back so soon that LRU would have kept it, and shrinks when one comes back
/// later. Work in which only recency counts therefore gets nearly LRU.</item>
/// </list>
/// Time is counted in added entries, of which a cache's worth makes about 64 ticks. Ticks wrap around, which at worst
/// misjudges one admission. Each step of a queue spends a hit or an addition, so the work is amortized O(1).
/// </remarks>
internal sealed class ProbationPolicy : EvictionPolicy
{
    private const int TicksPerCacheSize = 64;
    private const int MaxCredit = MaxHeat - 1;

    private readonly int _addsPerTick;
    private readonly int _smallestMain;
    private readonly int _largestMain;
    private int _mainLimit;

    private SlotNode[] _nodes = [];
    private SlotQueue _probation;
    private SlotQueue _main;
    private GhostTable? _ghosts;
    private int _newest = None;
    private int _addsThisTick;
    private ushort _now;

    public ProbationPolicy(int maxSize)
        : base(maxSize)
    {
        _addsPerTick = Math.Max(1, maxSize / TicksPerCacheSize);
        _smallestMain = maxSize / 4;
        _mainLimit = _largestMain = maxSize - (maxSize / 32);
    }

    private int Count => _probation.Count + _main.Count;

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

        // A cache is overfull only while a larger one's entries move in, coldest first: the later ones must stay.
        var joinsMain = Count < _mainLimit || Count > MaxSize || ReturnsInTime(hash);
        _nodes[slot] = new SlotNode { Hash = hash, Seen = _now, IsInMain = joinsMain };
        Heat[slot] = 0;
        QueueOf(slot).Enqueue(_nodes, slot);
        _newest = slot;
    }

    public override void Remove(int slot)
    {
        QueueOf(slot).Remove(_nodes, slot);
        if (slot == _newest)
        {
            _newest = None;
        }
    }

    public override int Evict()
    {
        Require(Count > (_newest == None ? 0 : 1), "there is an older entry to evict");
        var victim = FindProbationVictim();
        if (victim == None)
        {
            victim = FindMainVictim();
        }
        else
        {
            _ghosts ??= new GhostTable(Count);
            _ghosts.Add(_nodes[victim].Hash, _nodes[victim].Seen, _now);
        }

        Remove(victim);
        return victim;
    }

    public override IEnumerable<int> ColdestFirst() =>
    [
        .. _probation.ToArray(_nodes).Concat(_main.ToArray(_nodes)).OrderBy(slot => Heat[slot] + _nodes[slot].Credit),
    ];

    public override void CheckInvariants()
    {
        Require(_probation.IsConsistent(_nodes) && _main.IsConsistent(_nodes), "each queue is one ring");
        Require(
            _main.ToArray(_nodes).All(slot => _nodes[slot].IsInMain)
                && !_probation.ToArray(_nodes).Any(slot => _nodes[slot].IsInMain),
            "each slot knows its queue");
        Require(_newest == None || ColdestFirst().Contains(_newest), "the newest slot is live");
        Require(Heat.Length == _nodes.Length && Heat.All(heat => heat <= MaxHeat), "each slot has a heat in range");
        Require(_mainLimit >= _smallestMain && _mainLimit <= _largestMain, "both queues keep a share");
    }

    private int Age(ushort tick) => (ushort)(_now - tick);

    private ref SlotQueue QueueOf(int slot) => ref _nodes[slot].IsInMain ? ref _main : ref _probation;

    /// <summary>Whether a key's ghost earns it a place in the main queue. Also resizes the queues.</summary>
    private bool ReturnsInTime(uint hash)
    {
        if (_ghosts is null || !_ghosts.TryRemove(hash, out var seen))
        {
            return false;
        }

        var absence = Age(seen);
        var beatsVictim = _main.Count > 1 && absence < Age(_nodes[FindMainVictim()].Seen);
        _mainLimit = beatsVictim && absence < MaxSize / _addsPerTick
            ? Math.Max(_smallestMain, _mainLimit - 1)
            : Math.Min(_largestMain, _mainLimit + 1);
        return beatsVictim || _main.Count < _mainLimit;
    }

    /// <summary>Promotes used entries until it meets an unused one. None if the main queue must give one up.</summary>
    private int FindProbationVictim()
    {
        while (_main.Count <= _mainLimit && _probation.Count > (_probation.Head == _newest ? 1 : 0))
        {
            var slot = _probation.Head;
            if (slot == _newest)
            {
                _probation.Rotate(_nodes);
                continue;
            }

            var heat = TakeHeat(slot);
            ref var node = ref _nodes[slot];
            if (heat == 0)
            {
                return slot;
            }

            if (heat + node.Credit == 1)
            {
                // One hit may be a scan that reads each key twice. It earns a second round, not a promotion.
                node.Credit = 1;
                _probation.Rotate(_nodes);
            }
            else
            {
                _probation.Remove(_nodes, slot);
                (node.IsInMain, node.Credit, node.Seen) = (true, 0, _now);
                _main.Enqueue(_nodes, slot);
            }
        }

        return None;
    }

    /// <summary>Turns the main queue until its head is an unused entry without credit.</summary>
    private int FindMainVictim()
    {
        // One thread needs no more steps than this. The limit keeps other threads' hits from prolonging the search.
        for (var steps = (MaxCredit + 2L) * _main.Count; steps > 0 || _main.Head == _newest; steps--)
        {
            ref var node = ref _nodes[_main.Head];
            if (TakeHeat(_main.Head) is > 0 and var heat)
            {
                node.Credit = (byte)Math.Min(MaxCredit, node.Credit + heat - 1);
                node.Seen = _now;
            }
            else if (node.Credit > 0)
            {
                node.Credit--;
            }
            else if (_main.Head != _newest)
            {
                break;
            }

            _main.Rotate(_nodes);
        }

        return _main.Head;
    }

    private int TakeHeat(int slot)
    {
        var heat = Heat[slot];
        Heat[slot] = 0;
        return heat;
    }
}
