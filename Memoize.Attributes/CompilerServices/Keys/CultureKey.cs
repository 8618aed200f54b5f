using System.ComponentModel;
using System.Globalization;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>The current culture and UI culture.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CultureKey : IMemoKey<CultureKey>
{
    private readonly CultureInfo _culture;
    private readonly CultureInfo _uiCulture;

    private CultureKey(CultureInfo culture, CultureInfo uiCulture) => (_culture, _uiCulture) = (culture, uiCulture);

    /// <summary>Makes the key of this thread's cultures.</summary>
    public static CultureKey Current() => new(CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, (uint)_culture.GetHashCode());

    /// <inheritdoc/>
    public bool Matches(CultureKey kept) =>
        ReferenceEquals(_culture, kept._culture) && ReferenceEquals(_uiCulture, kept._uiCulture);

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
