using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Mixes the parts of a key into a 64-bit hash whose top bits are the best. One multiplication serves 32 bits of key,
/// and the rotation brings the well-mixed half of the state down to meet the next part. Both the seed and the
/// multiplier are drawn per process, so no set of keys collides in every process.
/// </summary>
internal static class KeyHash
{
    public static readonly ulong Seed = HashSecrets.NextWord();

    private static readonly ulong Multiplier = HashSecrets.Multiplier(HashSecrets.NextWord());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, uint value) => MixDigest(hash, value);

    /// <summary>The top 32 bits of a hash for a key with no other part, in one instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OfOnly(uint value) => value * ((uint)(Multiplier >> 32) | 1);

    /// <summary>Takes two steps: in one, values that differ in their top bits alone would barely be mixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MixWide(ulong hash, ulong value) => Mix(Mix(hash, (uint)(value >> 32)), (uint)value);

    /// <summary>Mixes in 64 bits that are a seeded hash already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MixDigest(ulong hash, ulong digest) => (((hash << 32) | (hash >> 32)) ^ digest) * Multiplier;
}
