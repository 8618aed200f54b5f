using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>The content of a span. No span is a key yet.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SpanKey : IMemoKey<SpanKey>
{
    /// <summary>Makes the key of a span.</summary>
    public static SpanKey Of<T>(ReadOnlySpan<T> items) => default;

    /// <summary>Makes the key of a span.</summary>
    public static SpanKey Of<T>(Span<T> items) => default;

    /// <inheritdoc/>
    public bool IsUsable => false;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => false;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => hash;

    /// <inheritdoc/>
    public bool Matches(SpanKey kept) => false;

    /// <inheritdoc/>
    public SpanKey Keep() => this;

    /// <inheritdoc/>
    public void Release()
    {
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
