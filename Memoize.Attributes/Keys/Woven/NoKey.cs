using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>The key of a member without key parameters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NoKey : IMemoKey<NoKey>
{
    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => hash;

    /// <inheritdoc/>
    public bool Matches(NoKey kept) => true;

    /// <inheritdoc/>
    public NoKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
