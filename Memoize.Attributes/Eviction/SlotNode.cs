namespace Memoize.Eviction;

/// <summary>What <see cref="ProbationPolicy"/> keeps for one slot, besides its heat: 16 bytes.</summary>
internal struct SlotNode
{
    public int Previous;
    public int Next;
    public uint Hash;

    /// <summary>The tick at which the entry was added, or last found to have been used.</summary>
    public ushort Seen;

    /// <summary>In the main queue, the rounds that it survives unused. On probation, 1 in its second round.</summary>
    public byte Credit;

    public bool IsInMain;
}
