using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>An argument compared by reference, and not kept alive by its key.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WeakKey : IMemoKey<WeakKey>
{
    // The argument in a probe, a Handle in a kept key.
    private readonly object? _target;

    /// <summary>Makes the key of an argument.</summary>
    public WeakKey(object? target) => _target = target;

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) =>
        KeyHash.Mix(hash, (uint)(_target is Handle handle ? handle.Code : RuntimeHelpers.GetHashCode(_target)));

    /// <inheritdoc/>
    public bool Matches(WeakKey kept) =>
        ReferenceEquals(_target, kept._target) || (Target is { } target && ReferenceEquals(target, kept.Target));

    /// <inheritdoc/>
    public WeakKey Keep() => _target is null or Handle ? this : new WeakKey(new Handle(_target));

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
        if (Target is { } target)
        {
            targets.Add(target);
        }
    }

    private object? Target => _target is Handle handle ? handle.Target : _target;

    private sealed class Handle(object target) : WeakReference(target)
    {
        public int Code { get; } = RuntimeHelpers.GetHashCode(target);
    }
}
