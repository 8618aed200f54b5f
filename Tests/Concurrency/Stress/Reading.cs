namespace Tests.Concurrency;

/// <summary>A result of several words, which shows its key, when it was computed and whether it is whole.</summary>
internal readonly struct Reading(long key, long epoch)
{
    public readonly long Key = key;
    public readonly long Epoch = epoch;
    private readonly long _sum = key + epoch;
    private readonly long _check = ~(key * 1_000_003) ^ epoch;

    public bool IsWhole => _sum == Key + Epoch && _check == (~(Key * 1_000_003) ^ Epoch);

    /// <summary>The same in one word.</summary>
    public static long Pack(int key, long epoch) => (epoch << 32) | (uint)key;

    public static Reading Unpack(long packed) => new((int)packed, packed >> 32);
}
