using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Primitives;

/// <summary>
/// Hashes strings and buffers, 16 bytes a step: two words, each masked by a secret, are multiplied to 128 bits and the
/// halves folded together. A word that cancels the product can be chosen only by someone who knows the secrets.
/// </summary>
internal static class ByteHash
{
    private const int Stripe = 64;

    private static readonly ulong Start = HashSecrets.NextWord();
    private static readonly ulong Mask = HashSecrets.NextWord();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(string text) =>
        Of(ref Unsafe.As<char, byte>(ref MemoryMarshal.GetReference(text.AsSpan())), (nuint)(uint)text.Length * 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint CodeOf(string? text) => text is null ? 0 : (uint)Of(text);

    public static ulong Of(ReadOnlySpan<byte> bytes) => Of(ref MemoryMarshal.GetReference(bytes), (uint)bytes.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ref byte bytes, nuint length)
    {
#if NET
        if (AesHash.Takes(length))
        {
            return AesHash.Of(ref bytes, length);
        }
#endif
        return OfAnyLength(ref bytes, length);
    }

    private static ulong OfAnyLength(ref byte bytes, nuint length)
    {
        var state = Start;
        ulong first, second;
        if (length >= 16)
        {
            // The last step takes the last 16 bytes, which may overlap the step before.
            var last = length - 16;
            nuint at = 0;
            if (last >= 2 * Stripe)
            {
                at = last - (last % Stripe);
                state = OfStripes(ref bytes, at);
            }

            for (; at < last; at += 16)
            {
                state = Step(state, ref bytes, at);
            }

            first = Read<ulong>(ref bytes, last);
            second = Read<ulong>(ref bytes, last + 8);
        }
        else if (length >= 8)
        {
            first = Read<ulong>(ref bytes, 0);
            second = Read<ulong>(ref bytes, length - 8);
        }
        else if (length >= 4)
        {
            first = Read<uint>(ref bytes, 0);
            second = Read<uint>(ref bytes, length - 4);
        }
        else
        {
            first = length == 0 ? 0 : bytes | ((uint)Read<byte>(ref bytes, length / 2) << 8);
            second = length == 0 ? 0u : Read<byte>(ref bytes, length - 1);
        }

        // Added after the multiplication, where no choice of bytes can offset it.
        return Fold(first ^ Mask, second ^ state) + length;
    }

    // Four chains of steps, which the processor runs side by side. Each starts from a secret of its own.
    private static ulong OfStripes(ref byte bytes, nuint length)
    {
        ulong a = Start, b = Fold(a, Mask), c = Fold(b, Mask), d = Fold(c, Mask);
        for (nuint at = 0; at < length; at += Stripe)
        {
            a = Step(a, ref bytes, at);
            b = Step(b, ref bytes, at + 16);
            c = Step(c, ref bytes, at + 32);
            d = Step(d, ref bytes, at + 48);
        }

        return a ^ b ^ c ^ d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step(ulong state, ref byte bytes, nuint at) =>
        Fold(Read<ulong>(ref bytes, at) ^ Mask, Read<ulong>(ref bytes, at + 8) ^ state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read<T>(ref byte bytes, nuint at) => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref bytes, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right)
    {
#if NET
        // The low half is computed apart, because BigMul hands it back through memory.
        var high = System.Runtime.Intrinsics.X86.Bmi2.X64.IsSupported
            ? System.Runtime.Intrinsics.X86.Bmi2.X64.MultiplyNoFlags(left, right)
            : Math.BigMul(left, right, out _);
#else
        ulong leftLow = (uint)left, leftHigh = left >> 32, rightLow = (uint)right, rightHigh = right >> 32;
        var middle = (leftHigh * rightLow) + ((leftLow * rightLow) >> 32);
        var high = (leftHigh * rightHigh) + (middle >> 32) + (((leftLow * rightHigh) + (uint)middle) >> 32);
#endif
        return high ^ (left * right);
    }
}
