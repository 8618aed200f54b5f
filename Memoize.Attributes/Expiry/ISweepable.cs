namespace Memoize.Expiry;

/// <summary>A cache, as the <see cref="Sweeper"/> sees it.</summary>
internal interface ISweepable
{
    string Name { get; }

    /// <summary>Frees what has expired. Returns the second in which it needs another visit, if it does.</summary>
    int? Sweep();
}
