using System.Runtime.CompilerServices;

namespace Memoize.Tables;

/// <summary>The state of a slot: zero when free, otherwise a serial number and two flags.</summary>
internal static class Stamp
{
    public const int Live = 1;

    /// <summary>An entry that the hit path may serve by itself, or a claim that callers may join.</summary>
    public const int Open = 2;

    public const int SerialStep = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOpen(int stamp) => (stamp & Open) != 0;
}
