using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>A record's member, compared as the record's <c>Equals</c> compares it.</summary>
/// <typeparam name="T">The member's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EqualsKey<T> : IMemoKey<EqualsKey<T>>
{
    private const uint Refused = 2;

    private readonly T _value;

    // Taken once. It is odd, or zero in the default key, which stands for the member of a missing record.
    private readonly uint _code;

    /// <summary>Makes the key of a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EqualsKey(T value)
    {
        _value = value;
        _code = !MatchesOutsideLock ? Odd((uint)EqualityComparer<T>.Default.GetHashCode(value!))
            : OwnEquality.TryHash(value, out var code) ? Odd(code)
            : Refused;
    }

    /// <inheritdoc/>
    public bool IsUsable => _code != Refused;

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
    public bool Matches(EqualsKey<T> kept) => _code == kept._code && (_code == 0 || (MatchesOutsideLock
        ? OwnEquality.AreEqual(_value, kept._value)
        : EqualityComparer<T>.Default.Equals(_value, kept._value)));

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

    // The lowest bit is kept, since it is what tells neighbouring values apart.
    private static uint Odd(uint code) => ((code << 1) ^ (code >> 30)) | 1;
}
