using System.ComponentModel;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>The content of a span.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SpanKey : IMemoKey<SpanKey>
{
    private readonly KeyContent _content;

    private SpanKey(KeyContent content) => _content = content;

    /// <summary>Makes the key of a span.</summary>
    public static SpanKey Of<T>(ReadOnlySpan<T> items)
    {
        try
        {
            var writer = KeyWriter.Rent();
            Items.OfSpan(writer, items);
            return new SpanKey(writer.Finish(typeof(ReadOnlySpan<T>)));
        }
        catch (Exception error) when (Refusal.Explains(error, typeof(ReadOnlySpan<T>)))
        {
            return new SpanKey(KeyContent.NotAKey);
        }
    }

    /// <summary>Makes the key of a span.</summary>
    public static SpanKey Of<T>(Span<T> items) => Of((ReadOnlySpan<T>)items);

    /// <inheritdoc/>
    public bool IsUsable => _content.IsUsable;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => true;

    /// <inheritdoc/>
    public ulong Hash(ulong hash) => KeyHash.MixDigest(hash, _content.Digest);

    /// <inheritdoc/>
    public bool Matches(SpanKey kept) => _content.Matches(kept._content);

    /// <inheritdoc/>
    public SpanKey Keep() => new(_content.Keep());

    /// <inheritdoc/>
    public void Release() => _content?.Release();

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }
}
