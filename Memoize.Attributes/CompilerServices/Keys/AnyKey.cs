using System.ComponentModel;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>An argument of any type.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct AnyKey<T> : IMemoKey<AnyKey<T>>
{
    private readonly T _value;

    /// <summary>Makes the key of an argument.</summary>
    public AnyKey(T value) => _value = value;

    /// <inheritdoc/>
    public bool IsUsable => _value is string or not System.Collections.IEnumerable;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => true;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, (uint)(_value?.GetHashCode() ?? 0));

    /// <inheritdoc/>
    public bool Matches(AnyKey<T> kept) => EqualityComparer<T>.Default.Equals(_value, kept._value);

    /// <inheritdoc/>
    public AnyKey<T> Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
