using System.ComponentModel;
using System.Globalization;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>The current culture and UI culture, each by its name and its settings.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CultureKey : IMemoKey<CultureKey>
{
    // Stored contents, of which there is one for each combination of settings.
    private readonly KeyContent _culture;
    private readonly KeyContent _uiCulture;

    private CultureKey(CultureInfo culture, CultureInfo uiCulture)
    {
        _culture = CultureSnapshot.ContentOf(culture);
        _uiCulture = ReferenceEquals(culture, uiCulture) ? _culture : CultureSnapshot.ContentOf(uiCulture);
    }

    /// <summary>Makes the key of this thread's cultures.</summary>
    public static CultureKey Current() => new(CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.MixDigest(KeyHash.MixDigest(hash, _culture.Digest), _uiCulture.Digest);

    /// <inheritdoc/>
    public bool Matches(CultureKey kept) => _culture == kept._culture && _uiCulture == kept._uiCulture;

    /// <inheritdoc/>
    public CultureKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
