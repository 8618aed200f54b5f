using System.Runtime.InteropServices;

namespace Memoize.Eviction;

/// <summary>What <see cref="ProbationPolicy"/> keeps for one slot, besides its heat: 16 bytes.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct SlotNode
{
    public int Previous;
    public int Next;
    public uint Hash;

    /// <summary>The tick at which the entry was added, or last found to have been used.</summary>
    public ushort Seen;

    /// <summary>How many more rounds of the main queue the entry survives unused.</summary>
    public byte Credit;

    public bool IsInMain;
}
