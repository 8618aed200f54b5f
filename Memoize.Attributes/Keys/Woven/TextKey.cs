using System.ComponentModel;
using System.Globalization;

namespace Memoize.CompilerServices;

/// <summary>A string compared as a <see cref="StringComparison"/> says.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextKey : IMemoKey<TextKey>
{
    private readonly string? _text;

    // Null for the ordinal comparisons. It is part of the key: what one culture calls equal, another does not.
    private readonly CompareInfo? _culture;
    private readonly bool _ignoreCase;
    private readonly uint _code;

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
        _code = text is null || (_culture is null && !_ignoreCase)
            ? ByteHash.CodeOf(text)
            : (uint)(_culture?.GetHashCode(text, Options) ?? StringComparer.OrdinalIgnoreCase.GetHashCode(text));
    }

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => _culture is not null;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, _code);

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
