namespace Memoize.Keys;

/// <summary>
/// An argument flattened by its <see cref="KeyRule"/>s: a stream of bytes, and columns for the leaves that bytes cannot
/// stand for. The rules write every count, null and run-time type, so that the stream could be read back in one way
/// only. Two arguments of one parameter are therefore the same key exactly when their contents match.
/// </summary>
internal abstract class KeyContent
{
    /// <summary>Stands for every argument that is not a key, and matches nothing.</summary>
    public static readonly KeyContent NotAKey = new StoredContent([], [], 0);

    /// <summary>The hash of the bytes, which include each leaf's hash code.</summary>
    public ulong Digest { get; protected set; }

    public bool IsUsable => this != NotAKey;

    protected abstract ReadOnlySpan<byte> Bytes { get; }

    protected abstract ReadOnlySpan<LeafColumn> Columns { get; }

    public bool Matches(KeyContent? kept)
    {
        if (kept == this)
        {
            return IsUsable;
        }

        if (kept is null || Digest != kept.Digest || !Bytes.SequenceEqual(kept.Bytes))
        {
            return false;
        }

        var columns = Columns;
        var keptColumns = kept.Columns;
        if (columns.Length != keptColumns.Length)
        {
            return false;
        }

        for (var i = 0; i < columns.Length; i++)
        {
            if (!columns[i].Matches(keptColumns[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Ends a probe, and returns the one stored copy of its content.</summary>
    public virtual KeyContent Keep() => this;

    /// <summary>Ends a probe.</summary>
    public virtual void Release()
    {
    }
}
