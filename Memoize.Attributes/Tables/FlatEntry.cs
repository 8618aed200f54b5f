using System.Runtime.InteropServices;

namespace Memoize.Tables;

[StructLayout(LayoutKind.Auto)]
internal struct FlatEntry<TKey, TValue>
{
    /// <summary>The hash with its lowest bit set, or zero in an empty cell.</summary>
    public uint Tag;
    public TKey Key;
    public TValue Value;
}
