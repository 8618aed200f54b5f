using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Memoize.CompilerServices;

/// <summary>A result and its <c>out</c> values. Pairs nest for more than two.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051", Justification = "Woven code reads and writes the fields in place.")]
public struct MemoPair<T1, T2>(T1 first, T2 second)
{
    /// <summary>The first value.</summary>
    public T1 First = first;

    /// <summary>The second value.</summary>
    public T2 Second = second;
}
