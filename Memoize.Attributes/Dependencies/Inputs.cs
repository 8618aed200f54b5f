namespace Memoize.Dependencies;

/// <summary>The dependencies that a running body has gathered. Changes are made under the graph's lock.</summary>
internal struct Inputs
{
    private Dependency? first;
    private HashSet<Dependency>? others;
    private long staleSince;

    /// <summary>Whether one of them has been invalidated, so that the result must be neither stored nor joined.</summary>
    public bool AreStale => Volatile.Read(ref staleSince) != 0;

    public bool AreEmpty => Volatile.Read(ref first) is null && !AreStale;

    public bool StartWith(Dependency dependency) => Volatile.Read(ref first) == dependency;

    /// <summary>Returns false if it was there already.</summary>
    public bool Add(Dependency dependency)
    {
        if (first is null)
        {
            first = dependency;
            return true;
        }

        return first != dependency && (others ??= []).Add(dependency);
    }

    /// <summary>Returns false if they were stale already, and since no later than that.</summary>
    public bool MarkStale(long time)
    {
        var isNews = staleSince == 0 || time < staleSince;
        Volatile.Write(ref staleSince, isNews ? time : staleSince);
        return isNews;
    }

    public readonly Dependency[] ToArray() => first is null ? [] : [first, .. others ?? []];

    /// <summary>Ends the gathering, and returns it all as one node.</summary>
    public Dependency Seal()
    {
        var all = AreStale ? Dependency.InvalidSince(staleSince) : others is null ? first! : UnionDependency.Of(ToArray());
        first = null;
        others = null;
        return all;
    }
}
