using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>
/// An object compared by its <c>Equals</c>. It is not generic, because one key over a class would make the JIT share
/// the code of the whole cache among all classes, which is slow.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ObjectKey : IMemoKey<ObjectKey>
{
    private readonly object? _value;

    // Taken once, so that a stored object that is changed later matches nothing new.
    private readonly uint _code;
    private readonly bool _typeCounts;

    /// <summary>Makes the key of a record's member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ObjectKey(object? value)
        : this(value, typeCounts: false)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ObjectKey(object? value, bool typeCounts)
    {
        _value = value;
        _code = (uint)(value?.GetHashCode() ?? 1);
        _typeCounts = typeCounts;
    }

    /// <summary>
    /// Makes the key of a record variable that is null or of a derived type. It never matches the default key, which
    /// stands for the declared type.
    /// </summary>
    public static ObjectKey OfVariable(object? value) => new(value, typeCounts: true);

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => _value is not null;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, _code);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(ObjectKey kept) =>
        _code == kept._code && (_value == kept._value || AreEqual(_value, kept._value, _typeCounts));

    /// <inheritdoc/>
    public ObjectKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    private static bool AreEqual(object? value, object? kept, bool typeCounts) =>
        value is not null && kept is not null && (!typeCounts || value.GetType() == kept.GetType())
        && value.Equals(kept);
}
