using System.ComponentModel;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>The argument of a parameter that is marked <see cref="ValueKeyAttribute"/>.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
/// <param name="value">The argument.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ByValue<T>(T value) : IByValue
{
    /// <summary>The argument.</summary>
    public T Value => value;
}
