using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>A string compared ordinally.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StringKey : IMemoKey<StringKey>
{
    private readonly string? _text;
    private readonly uint _code;

    /// <summary>Makes the key of a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StringKey(string? text)
    {
        _text = text;
        _code = ByteHash.CodeOf(text);
    }

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, _code);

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
