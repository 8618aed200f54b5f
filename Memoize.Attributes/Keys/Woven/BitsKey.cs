using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>A value compared by its bits, so that 0.0 is not -0.0, 1.0m is not 1.00m, and NaN hits.</summary>
/// <typeparam name="T">A struct without references or padding.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BitsKey<T> : IMemoKey<BitsKey<T>>
    where T : struct
{
    private readonly T _value;

    /// <summary>Makes the key of a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BitsKey(T value) => _value = value;

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => Bits.Hash(hash, _value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(BitsKey<T> kept) => Bits.AreEqual(_value, kept._value);

    /// <inheritdoc/>
    public BitsKey<T> Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
