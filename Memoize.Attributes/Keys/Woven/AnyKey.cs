using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>An argument of any type, compared by the rule that its run-time type calls for.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct AnyKey<T> : IMemoKey<AnyKey<T>>
{
    // Either the content, or a leaf and the hash code that it had when it was passed. Only the default key, which
    // woven code makes for a missing value, has neither.
    private readonly KeyContent? _content;
    private readonly T _leaf;
    private readonly uint _code;

    /// <summary>Makes the key of an argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AnyKey(T value)
    {
        _content = IsBits ? null : DeclaredRule<T>.Rule.ProbeOrRefuse(value, out _code);
        _leaf = _content is null ? value : default!;
        _code = Math.Max(_code, 1);
    }

    private AnyKey(KeyContent content)
    {
        _content = content;
        _leaf = default!;
    }

    /// <inheritdoc/>
    public bool IsUsable => IsBits || _content is null || _content.IsUsable;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => !IsBits;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) =>
        IsBits ? Bits.Hash(hash, _leaf) : KeyHash.MixDigest(hash, _content?.Digest ?? _code);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(AnyKey<T> kept)
    {
        if (IsBits)
        {
            return Bits.AreEqual(_leaf, kept._leaf);
        }

        return _content?.Matches(kept._content)
            ?? (kept._content is null && _code == kept._code
                && (_code == 0 || DeclaredRule<T>.Rule.LeavesMatch(_leaf, kept._leaf)));
    }

    /// <inheritdoc/>
    public AnyKey<T> Keep() => _content is null ? this : new AnyKey<T>(_content.Keep());

    /// <inheritdoc/>
    public void Release() => _content?.Release();

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    // The first test spares the code shared by all reference types a look-up of the static field.
    private static bool IsBits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => default(T) is not null && DeclaredRule<T>.IsBits;
    }
}
