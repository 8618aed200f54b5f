using System.ComponentModel;
using System.Reflection;
using System.Runtime.ExceptionServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>An argument compared by the user's comparer, which is never given null.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
/// <typeparam name="TComparer">The comparer.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ComparerKey<T, TComparer> : IMemoKey<ComparerKey<T, TComparer>>
    where TComparer : IEqualityComparer<T>, new()
{
    private static IEqualityComparer<T>? s_comparer;

    private readonly T _value;

    // Taken once, so that a stored argument that is changed later matches nothing new.
    private readonly int _code;

    /// <summary>Makes the key of an argument.</summary>
    public ComparerKey(T value)
    {
        _value = value;
        _code = value is null ? 0 : Comparer.GetHashCode(value);
    }

    /// <inheritdoc/>
    public bool IsUsable => true;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => true;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, (uint)_code);

    /// <inheritdoc/>
    public bool Matches(ComparerKey<T, TComparer> kept) =>
        _value is null || kept._value is null
            ? _value is null && kept._value is null
            : _code == kept._code && Comparer.Equals(_value, kept._value);

    /// <inheritdoc/>
    public ComparerKey<T, TComparer> Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    // Not a static initializer: a constructor that throws once would then fail every later call.
    private static IEqualityComparer<T> Comparer => s_comparer ?? CreateComparer();

    private static IEqualityComparer<T> CreateComparer()
    {
        try
        {
            // The first one wins, since two instances may be seeded differently.
            Interlocked.CompareExchange(ref s_comparer, new TComparer(), null);
            return s_comparer;
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Capture(cause).Throw();
            throw;
        }
    }
}
