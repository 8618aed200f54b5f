namespace Memoize.Storage;

/// <summary>Where a search without the lock ended. A claim can go there, if nothing has changed since.</summary>
internal struct Vacancy
{
    public IndexCursor Cursor;

    /// <summary>The gate's version before the search; none if it met an entry that may have the key.</summary>
    public int Version;
}
