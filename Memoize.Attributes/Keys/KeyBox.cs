using Memoize.CompilerServices;

namespace Memoize.Keys;

/// <summary>A key behind one reference, so that all the entries that have it take a word for it.</summary>
internal abstract class KeyBox
{
    public ulong Digest;
    public bool IsUsable;
    public bool MatchesOutsideLock;
    public bool IsKept;

    /// <summary>Whether a load has offered it to the calls inside it.</summary>
    public bool IsPinned;

    public abstract bool Matches(KeyBox kept);

    /// <summary>Ends a probe, and returns a box that is safe to store.</summary>
    public abstract KeyBox Keep();

    /// <summary>Ends a probe.</summary>
    public abstract void Release();
}

/// <summary>
/// A probe's box leaves its thread while it is in use, so one that an exception strands is only garbage.
/// </summary>
internal sealed class KeyBox<TKey> : KeyBox
    where TKey : struct, IMemoKey<TKey>
{
    [ThreadStatic]
    private static KeyBox<TKey>? t_spare;

    private TKey _key;

    public static KeyBox<TKey> Probe(TKey key)
    {
        var box = t_spare ?? new KeyBox<TKey>();
        t_spare = null;
        box._key = key;
        box.IsUsable = key.IsUsable;
        box.MatchesOutsideLock = key.MatchesOutsideLock;
        box.Digest = box.IsUsable ? key.Hash(0) : 0;
        return box;
    }

    public override bool Matches(KeyBox kept) => Digest == kept.Digest && _key.Matches(((KeyBox<TKey>)kept)._key);

    public override KeyBox Keep()
    {
        _key = _key.Keep();
        IsKept = true;

        // The next call may be a hit, which allocates nothing.
        t_spare ??= new();
        return this;
    }

    public override void Release()
    {
        _key.Release();
        _key = default;
        t_spare = this;
    }
}
