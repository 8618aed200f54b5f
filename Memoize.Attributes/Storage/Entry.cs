using System.Runtime.InteropServices;

namespace Memoize.Storage;

/// <summary>A key with its value, or with the load that will bring it.</summary>
/// <remarks>It is packed because an <c>int</c> and a <c>long</c> are the commonest pair.</remarks>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct Entry<TKey, TValue>
{
    /// <summary>See <see cref="EntryState"/>.</summary>
    public int State;
    public TKey Key;
    public TValue Value;
}
