using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>The key of the arguments that a recursion passes on unchanged. All its levels share one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct UnchangedKey : IMemoKey<UnchangedKey>
{
    internal readonly KeyBox Box;

    internal UnchangedKey(KeyBox box) => Box = box;

    /// <summary>Wraps the key that was made by reading the arguments.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static UnchangedKey Of<TKey>(TKey key)
        where TKey : struct, IMemoKey<TKey> => new(KeyBox<TKey>.Probe(key));

    /// <inheritdoc/>
    public bool IsUsable => Box.IsUsable;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => Box.MatchesOutsideLock;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => hash ^ Box.Digest;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(UnchangedKey kept) => Box == kept.Box || Box.Matches(kept.Box);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UnchangedKey Keep() => Box.IsKept ? this : new(Box.Keep());

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release()
    {
        if (!Box.IsKept)
        {
            Box.Release();
        }
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
