namespace Memoize.Dependencies;

/// <summary>Something that is told when a dependency is invalidated: an entry, a running body, or a union.</summary>
internal interface IDependent
{
    /// <summary>Whether it no longer cares, and can be taken off the dependency's list.</summary>
    bool IsObsolete { get; }

    /// <summary>Runs under the graph's lock. Whoever must hear of it next goes on <paramref name="pending"/>.</summary>
    void Invalidate(long time, Stack<IDependent> pending);
}
