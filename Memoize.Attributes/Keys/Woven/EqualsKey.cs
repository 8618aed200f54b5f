using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>A record's member, compared as the record's <c>Equals</c> compares it.</summary>
/// <typeparam name="T">The member's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EqualsKey<T> : IMemoKey<EqualsKey<T>>
{
    private readonly T _value;

    // Taken once. It is zero only in the default key, which stands for the member of a missing record.
    private readonly uint _code;

    /// <summary>Makes the key of a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EqualsKey(T value)
    {
        _value = value;
        _code = Math.Max((uint)EqualityComparer<T>.Default.GetHashCode(value!), 1);
    }

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => default(T) is null || !DeclaredRule<T>.IsBits;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, _code);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(EqualsKey<T> kept) =>
        _code == kept._code && (_code == 0 || EqualityComparer<T>.Default.Equals(_value, kept._value));

    /// <inheritdoc/>
    public EqualsKey<T> Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
