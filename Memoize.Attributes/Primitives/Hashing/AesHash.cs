#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Memoize.Primitives;

/// <summary>
/// Hashes 16 to 64 bytes, as most text keys are, without a loop. Each block is masked by a secret of its own and takes
/// two AES rounds, after which every byte depends on all of its bytes; only then are the blocks combined.
/// </summary>
internal static class AesHash
{
    private const int Block = 16;

    private static readonly Vector128<byte> First = NextSecret();
    private static readonly Vector128<byte> Second = NextSecret();
    private static readonly Vector128<byte> NextToLast = NextSecret();
    private static readonly Vector128<byte> Last = NextSecret();
    private static readonly Vector128<byte> RoundKey = NextSecret();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Takes(nuint length) => Aes.IsSupported && length - Block <= 3 * Block;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ref byte bytes, nuint length)
    {
        // The blocks from the front and from the back may overlap.
        var sum = Scramble(ref bytes, 0, First) ^ Scramble(ref bytes, length - Block, Last);
        if (length > 2 * Block)
        {
            sum ^= Scramble(ref bytes, Block, Second) ^ Scramble(ref bytes, length - (2 * Block), NextToLast);
        }

        return Aes.Encrypt(sum, RoundKey).AsUInt64().ToScalar() + length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Scramble(ref byte bytes, nuint at, Vector128<byte> secret) =>
        Aes.Encrypt(Aes.Encrypt(Vector128.LoadUnsafe(ref bytes, at) ^ secret, RoundKey), RoundKey);

    private static Vector128<byte> NextSecret() =>
        Vector128.Create(HashSecrets.NextWord(), HashSecrets.NextWord()).AsByte();
}
#endif
