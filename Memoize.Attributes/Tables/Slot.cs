using System.Runtime.InteropServices;

namespace Memoize.Tables;

[StructLayout(LayoutKind.Auto)]
internal struct Slot<TKey, TValue>
{
    public int Stamp;
    public uint Hash;

    /// <summary>One more than the index of the next slot in the chain or the free list; zero ends it.</summary>
    public int Next;
    public TKey Key;
    public TValue Value;
}
