namespace Memoize.Keys;

/// <summary>The immutable copy of a content, shared by every entry of every cache whose key has that content.</summary>
internal sealed class StoredContent : KeyContent
{
    private readonly byte[] _bytes;
    private readonly LeafColumn[] _columns;

    public StoredContent(byte[] bytes, LeafColumn[] columns, ulong digest)
    {
        _bytes = bytes;
        _columns = columns;
        Digest = digest;
    }

    protected override ReadOnlySpan<byte> Bytes => _bytes;

    protected override ReadOnlySpan<LeafColumn> Columns => _columns;
}
