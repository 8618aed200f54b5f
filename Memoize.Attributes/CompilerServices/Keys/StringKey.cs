using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>A string compared ordinally.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StringKey : IMemoKey<StringKey>
{
    private readonly string? _text;

    /// <summary>Makes the key of a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StringKey(string? text) => _text = text;

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.MixDigest(hash, RecentStrings.Digest(_text));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StringKey Split(ref Tile tile) => this;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(StringKey kept) => ReferenceEquals(_text, kept._text) || _text == kept._text;

    /// <inheritdoc/>
    public StringKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
