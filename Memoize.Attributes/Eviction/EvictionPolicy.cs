using System.Runtime.CompilerServices;

namespace Memoize.Eviction;

/// <summary>Chooses which entry leaves a full cache. It knows entries only by their slot numbers.</summary>
/// <remarks>
/// <see cref="Touch"/> takes no lock; every other member runs under the cache's lock. That is safe because a touch
/// writes only hints (heat, or the time of last use), which rank entries but never say which slots are live. A touch
/// that is lost, or lands on a reused slot or an outgrown array, can only make one choice of victim worse.
/// </remarks>
internal abstract class EvictionPolicy(int maxSize)
{
    protected const int None = -1;
    protected const byte MaxHeat = 3;

    private const int LargestLru = 64;

    // The hints live here so that a hit needs no virtual call. A policy grows one array and leaves the other empty.
    private byte[] _heat = [];
    private long[] _lastUse = [];
    private long _useClock;

    public int MaxSize { get; } = maxSize;

    protected ref byte[] Heat => ref _heat;

    protected ref long[] LastUse => ref _lastUse;

    protected ref long UseClock => ref _useClock;

    /// <summary>A recursion needs its latest results next, so anything but LRU can make it exponential.</summary>
    public static EvictionPolicy Create(int maxSize, bool isRecursive)
    {
        if (maxSize < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(maxSize), maxSize, "MaxSize must be at least 1.");
        }

        return isRecursive || maxSize <= LargestLru ? new LruPolicy(maxSize) : new ProbationPolicy(maxSize);
    }

    /// <summary>Records a hit. Any thread may call it at any time, with any number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(int slot)
    {
        var heat = _heat;
        if ((uint)slot < (uint)heat.Length)
        {
            // A hot entry is only read, so threads that share it do not fight over its cache line.
            var level = heat[slot];
            if (level < MaxHeat)
            {
                heat[slot] = (byte)(level + 1);
            }

            return;
        }

        var lastUse = _lastUse;
        if ((uint)slot < (uint)lastUse.Length)
        {
            lastUse[slot] = ++_useClock;
        }
    }

    /// <summary>Records a new entry in a free slot. The hash is 32 well-mixed bits of its key.</summary>
    public abstract void Add(int slot, uint hash);

    /// <summary>Forgets a live slot whose entry was invalidated or has expired.</summary>
    public abstract void Remove(int slot);

    /// <summary>Picks, forgets and returns a victim, never the slot added last. Needs another live slot.</summary>
    public abstract int Evict();

    /// <summary>A snapshot of the live slots, the one least worth keeping first.</summary>
    public abstract IEnumerable<int> ColdestFirst();

    /// <summary>Throws <see cref="InvalidOperationException"/> if the bookkeeping is inconsistent.</summary>
    public abstract void CheckInvariants();

    protected static void Require(bool condition, string invariant)
    {
        if (!condition)
        {
            throw new InvalidOperationException($"The eviction policy requires that {invariant}.");
        }
    }

    /// <summary>The length for arrays that must now hold this slot: doubled, but not past a full cache.</summary>
    protected int CapacityFor(int slot)
    {
        var doubled = Math.Max(4, 2L * slot);
        var limit = slot <= MaxSize ? MaxSize + 1L : slot + 1L + (slot / 16);
        return (int)Math.Min(Math.Min(doubled, limit), int.MaxValue);
    }
}
