using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>The result of a <c>void</c>, <see cref="Task"/> or <see cref="ValueTask"/> method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NoResult;
