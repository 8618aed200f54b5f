namespace Memoize.Dependencies;

/// <summary>The dependencies that a running body has gathered. Changes are made under the graph's lock.</summary>
internal struct Inputs
{
    private Dependency? _first;
    private HashSet<Dependency>? _others;
    private long _staleSince;

    /// <summary>
    /// Whether one of them has been invalidated, so that the result must be neither stored nor joined.
    /// </summary>
    public bool AreStale => Volatile.Read(ref _staleSince) != 0;

    public bool AreEmpty => Volatile.Read(ref _first) is null && !AreStale;

    public bool StartWith(Dependency dependency) => Volatile.Read(ref _first) == dependency;

    /// <summary>Returns false if it was there already.</summary>
    public bool Add(Dependency dependency)
    {
        if (_first is null)
        {
            _first = dependency;
            return true;
        }

        return _first != dependency && (_others ??= []).Add(dependency);
    }

    /// <summary>Returns false if they were stale already, and since no later than that.</summary>
    public bool MarkStale(long time)
    {
        var isNews = _staleSince == 0 || time < _staleSince;
        Volatile.Write(ref _staleSince, isNews ? time : _staleSince);
        return isNews;
    }

    public readonly Dependency[] ToArray() => _first is null ? [] : [_first, .. _others ?? []];

    /// <summary>Looks at the files gathered so far. A change makes the inputs stale.</summary>
    public bool AreCurrent()
    {
        if (AreEmpty)
        {
            return true;
        }

        Dependency[] gathered;
        lock (DependencyGraph.Gate)
        {
            gathered = ToArray();
        }

        return Array.TrueForAll(gathered, dependency => dependency.IsCurrent()) && !AreStale;
    }

    /// <summary>Returns all that was gathered as one node, if there was anything, and forgets it.</summary>
    public Dependency? Seal()
    {
        if (AreEmpty)
        {
            return null;
        }

        lock (DependencyGraph.Gate)
        {
            var all = AreStale ? Dependency.InvalidSince(_staleSince)
                : _others is null ? _first!
                : UnionDependency.Of(ToArray());
            _first = null;
            _others = null;
            return all;
        }
    }
}
