namespace Memoize.Storage;

/// <summary>
/// The flags in an entry's state. Above them stands a serial number that the cache has not used before; or, while one
/// thread loads the entry by itself, that thread's claim. A free slot has none of the first three flags.
/// </summary>
internal static class EntryState
{
    /// <summary>It has a value that any call may take.</summary>
    public const int Ready = 1;

    /// <summary>It has a value, and each hit must ask its <see cref="EntryConditions"/>.</summary>
    public const int Guarded = 2;

    /// <summary>
    /// A load has claimed it. Only that load frees the slot, so its number stays valid for that load.
    /// </summary>
    public const int Loading = 4;

    /// <summary>With <see cref="Loading"/>: the slot's attachment says who loads it.</summary>
    public const int Attached = 8;

    /// <summary>With <see cref="Loading"/>: no search finds it any more, and its result is not stored.</summary>
    public const int Disowned = 16;

    public const int Stored = Ready | Guarded;
    public const int InUse = Stored | Loading;
    public const int AttachedClaim = Loading | Attached;
    public const int FlagBits = 5;

    /// <summary>Whether a search for the entry's key should find it.</summary>
    public static bool IsListed(int state) => (state & Stored) != 0 || (state & (Loading | Disowned)) == Loading;
}
