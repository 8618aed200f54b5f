using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// Mixes the parts of a key into a 64-bit hash. Each part stirs what came before it and is then added as it is, so keys
/// that differ only in their last number stay neighbours in the low 32 bits, which are what an index takes. Both the
/// seed and the multiplier are drawn per process, so no set of keys collides in every process.
/// </summary>
internal static class KeyHash
{
    public static readonly ulong Seed = HashSecrets.NextWord();

    public static readonly ulong Multiplier = HashSecrets.Multiplier(HashSecrets.NextWord());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, uint value) => MixDigest(hash, value);

    /// <summary>Stirs in the last part too. The top bits are then the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Finish(ulong hash) => hash * Multiplier;

    /// <summary>32 well-mixed bits of a hash.</summary>
    public static uint CodeOf(ulong hash) => (uint)(Finish(hash) >> 32);

    /// <summary>Takes two steps: in one, values that differ in their top bits alone would barely be mixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MixWide(ulong hash, ulong value) => Mix(Mix(hash, (uint)(value >> 32)), (uint)value);

    /// <summary>Mixes in 64 bits that are a seeded hash already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MixDigest(ulong hash, ulong digest)
    {
        // Folded, because the index multiplies again: two multiplications alone would pile up some grids of keys.
        hash = Finish(hash);
        return hash ^ (hash >> 32) ^ digest;
    }
}
