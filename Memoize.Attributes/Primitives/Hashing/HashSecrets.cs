namespace Memoize.Primitives;

/// <summary>Draws the random constants of this process's hash functions.</summary>
internal static class HashSecrets
{
    /// <summary>Takes its bits from a GUID: unpredictable, without loading a cryptography library.</summary>
    public static ulong NextWord()
    {
        // The version and variant bits are fixed, but lie at different places in the two halves.
        var bytes = Guid.NewGuid().ToByteArray();
        return BitConverter.ToUInt64(bytes, 0) ^ BitConverter.ToUInt64(bytes, 8);
    }

    /// <summary>
    /// An odd 64-bit fraction whose continued fraction has only ones and twos, as <paramref name="choices"/> picks
    /// them. Like the golden ratio, which has only ones, it spaces consecutive integers almost evenly.
    /// </summary>
    public static ulong Multiplier(ulong choices)
    {
        ulong numerator = 0, denominator = 1;
        for (; denominator < 1UL << 60; choices >>= 1)
        {
            (numerator, denominator) = (denominator, ((1 + (choices & 1)) * denominator) + numerator);
        }

        ulong fraction = 0;
        for (var bit = 63; bit >= 0; bit--)
        {
            numerator <<= 1;
            if (numerator >= denominator)
            {
                numerator -= denominator;
                fraction |= 1UL << bit;
            }
        }

        return fraction | 1;
    }
}
