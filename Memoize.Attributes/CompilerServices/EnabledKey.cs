using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;
using Memoize.Partitions;

namespace Memoize.CompilerServices;

/// <summary>
/// The first part of a key whose making runs the user's code. Under <c>Memo.Disable</c> woven code passes the default
/// key instead, which this part makes unusable, even if the caching is switched on again before the look-up.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EnabledKey : IMemoKey<EnabledKey>
{
    private EnabledKey(bool isUsable) => IsUsable = isUsable;

    /// <summary>The part of a key that was made.</summary>
    public static EnabledKey Made => new(isUsable: true);

    /// <summary>Whether a call from here needs a key.</summary>
    public static bool IsNeeded
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => OpenModes.Count == 0 || IsEnabled();
    }

    /// <inheritdoc/>
    public bool IsUsable { get; }

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => hash;

    /// <inheritdoc/>
    public bool Matches(EnabledKey kept) => true;

    /// <inheritdoc/>
    public EnabledKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    private static bool IsEnabled()
    {
        if (!AmbientMode.IsDisabled)
        {
            return true;
        }

        Refusal.Disabled.Record();
        return false;
    }
}
