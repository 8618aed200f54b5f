namespace Memoize.Eviction;

/// <summary>Remembers when recently evicted keys were last seen, in four bytes each. It forgets the oldest.</summary>
/// <remarks>A ghost is 16 bits of its key's hash and a tick. Mistaking a key can only misjudge one admission.</remarks>
internal sealed class GhostTable(int cacheSize)
{
    private const int Ways = 4;
    private const int MostBuckets = 1 << 26;

    // Two ghosts for each entry of the cache.
    private readonly uint[] _ghosts = new uint[Math.Min((cacheSize / 2) + 1, MostBuckets) * Ways];

    public void Add(uint hash, ushort seen, ushort now)
    {
        var bucket = Bucket(hash);
        var oldest = 0;
        for (var way = 1; way < Ways; way++)
        {
            if (Age(bucket[way], now) > Age(bucket[oldest], now))
            {
                oldest = way;
            }
        }

        bucket[oldest] = (Fingerprint(hash) << 16) | seen;
    }

    public bool TryRemove(uint hash, out ushort seen)
    {
        foreach (ref var ghost in Bucket(hash))
        {
            if (ghost >> 16 == Fingerprint(hash))
            {
                seen = (ushort)ghost;
                ghost = 0;
                return true;
            }
        }

        seen = 0;
        return false;
    }

    // Mixed again, because the low bits of an int's hash depend only on the int's low bits.
    private static uint Fingerprint(uint hash) => Math.Max(1, (hash ^ (hash >> 15)) * 0x85EBCA6B >> 16);

    private static int Age(uint ghost, ushort now) => ghost == 0 ? int.MaxValue : (ushort)(now - ghost);

    private Span<uint> Bucket(uint hash) =>
        _ghosts.AsSpan((int)(((ulong)hash * (uint)(_ghosts.Length / Ways)) >> 32) * Ways, Ways);
}
