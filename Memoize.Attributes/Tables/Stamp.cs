namespace Memoize.Tables;

/// <summary>The state of a slot: zero when free, otherwise a serial number and two flags.</summary>
internal static class Stamp
{
    public const int Live = 1;

    /// <summary>An entry that the hit path may not serve by itself, or a claim that no caller may join.</summary>
    public const int Marked = 2;

    public const int SerialStep = 4;

    public static bool IsMarked(int stamp) => (stamp & Marked) != 0;
}
