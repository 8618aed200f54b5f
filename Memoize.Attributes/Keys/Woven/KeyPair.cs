using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>Two parts of a key. Pairs nest to hold more.</summary>
/// <typeparam name="TFirst">The first part.</typeparam>
/// <typeparam name="TSecond">The second part.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct KeyPair<TFirst, TSecond> : IMemoKey<KeyPair<TFirst, TSecond>>
    where TFirst : struct, IMemoKey<TFirst>
    where TSecond : struct, IMemoKey<TSecond>
{
    // Not readonly: every call on a readonly field of a type parameter copies the field first.
    private TFirst _first;
    private TSecond _second;

    /// <summary>Joins two parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KeyPair(TFirst first, TSecond second)
    {
        _first = first;
        _second = second;
    }

    internal readonly TFirst First => _first;

    /// <inheritdoc/>
    public bool IsUsable
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _first.IsUsable && _second.IsUsable;
    }

    /// <inheritdoc/>
    public bool MatchesOutsideLock
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _first.MatchesOutsideLock || _second.MatchesOutsideLock;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => _second.Hash(_first.Hash(hash));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(KeyPair<TFirst, TSecond> kept)
    {
        if (typeof(TFirst) == typeof(BitsKey<int>) && typeof(TSecond) == typeof(BitsKey<int>))
        {
            // The commonest pair takes one branch instead of three.
            return (Difference(_first, kept._first) | Difference(_second, kept._second)) == 0;
        }

        return _first.Matches(kept._first) && _second.Matches(kept._second);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KeyPair<TFirst, TSecond> Keep() => new(_first.Keep(), _second.Keep());

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release()
    {
        _first.Release();
        _second.Release();
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
        _first.AddWeakTargets(targets);
        _second.AddWeakTargets(targets);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Difference<T>(T left, T right) => Unsafe.As<T, int>(ref left) ^ Unsafe.As<T, int>(ref right);
}
