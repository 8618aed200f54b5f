using System.ComponentModel;
using System.Globalization;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>A string compared as a <see cref="StringComparison"/> says.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextKey : IMemoKey<TextKey>
{
    private readonly string? _text;

    // Null for the ordinal comparisons. It is part of the key: what one culture calls equal, another does not.
    private readonly CompareInfo? _culture;
    private readonly bool _ignoreCase;

    /// <summary>Makes the key of a string.</summary>
    public TextKey(string? text, StringComparison comparison)
    {
        _text = text;
        (_culture, _ignoreCase) = comparison switch
        {
            StringComparison.Ordinal => (null, false),
            StringComparison.OrdinalIgnoreCase => (null, true),
            StringComparison.InvariantCulture => (CultureInfo.InvariantCulture.CompareInfo, false),
            StringComparison.InvariantCultureIgnoreCase => (CultureInfo.InvariantCulture.CompareInfo, true),
            StringComparison.CurrentCulture => (CultureInfo.CurrentCulture.CompareInfo, false),
            StringComparison.CurrentCultureIgnoreCase => (CultureInfo.CurrentCulture.CompareInfo, true),
            _ => throw new ArgumentOutOfRangeException(
                nameof(comparison), comparison, "Give [KeyComparer] one of the named StringComparison values."),
        };
    }

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => _culture is not null;

    /// <inheritdoc/>
    public ulong Hash(ulong hash)
    {
        if (_text is null || (_culture is null && !_ignoreCase))
        {
            return new StringKey(_text).Hash(hash);
        }

        var code = _culture?.GetHashCode(_text, Options) ?? StringComparer.OrdinalIgnoreCase.GetHashCode(_text);
        return KeyHash.Mix(hash, (uint)code);
    }

    /// <inheritdoc/>
    public TextKey Split(ref Tile tile) => this;

    /// <inheritdoc/>
    public bool Matches(TextKey kept)
    {
        if (_culture is not null)
        {
            return _culture.Equals(kept._culture) && _culture.Compare(_text, kept._text, Options) == 0;
        }

        return _ignoreCase ? string.Equals(_text, kept._text, StringComparison.OrdinalIgnoreCase) : _text == kept._text;
    }

    /// <inheritdoc/>
    public TextKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    private CompareOptions Options => _ignoreCase ? CompareOptions.IgnoreCase : CompareOptions.None;
}
