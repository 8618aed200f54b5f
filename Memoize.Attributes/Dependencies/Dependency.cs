namespace Memoize.Dependencies;

/// <summary>
/// What a result was built on: a tag, a file, or a union of other dependencies. It is valid until it is invalidated,
/// once and for good. Results share these nodes, and hold them strongly; a node that no result needs is collected.
/// </summary>
internal class Dependency : IDependent
{
    private List<IDependent>? _dependents;
    private long _invalidatedAt;

    public bool IsValid => InvalidatedAt == 0;

    public long InvalidatedAt => Volatile.Read(ref _invalidatedAt);

    public virtual Dependency[] Sources => [];

    /// <summary>Every file below this node; or null if there are so many that they must be searched for.</summary>
    public virtual FileDependency[]? Files => [];

    public bool HasFiles => Files is not [];

    bool IDependent.IsObsolete => !IsValid;

    public static Dependency InvalidSince(long time) => new() { _invalidatedAt = time };

    /// <summary>Whether it is valid, after looking at its files, which cannot report a change.</summary>
    public bool IsCurrent()
    {
        foreach (var file in Files ?? [.. FindAll(node => node.HasFiles).OfType<FileDependency>()])
        {
            if (!file.Check())
            {
                return false;
            }
        }

        return IsValid;
    }

    /// <summary>The tags below this node.</summary>
    public List<TagDependency> FindTags() => [.. FindAll(_ => true).OfType<TagDependency>()];

    /// <summary>Their names, which are searched for only when enumerated.</summary>
    public IEnumerable<string> TagNames()
    {
        foreach (var tag in FindTags())
        {
            yield return tag.Name;
        }
    }

    /// <summary>Runs under the graph's lock.</summary>
    public void AddDependent(IDependent dependent)
    {
        _dependents ??= new List<IDependent>(2);
        if (_dependents.Count == _dependents.Capacity)
        {
            // Purging only when full, into room for as many again, keeps the cost constant per addition.
            _dependents.RemoveAll(static known => known.IsObsolete);
            _dependents.Capacity = (_dependents.Count * 2) + 2;
        }

        _dependents.Add(dependent);
    }

    public void Invalidate(long time, Stack<IDependent> pending)
    {
        if (IsValid)
        {
            Volatile.Write(ref _invalidatedAt, time);
            _dependents?.ForEach(pending.Push);
            _dependents = null;
        }
    }

    private HashSet<Dependency> FindAll(Func<Dependency, bool> isWanted)
    {
        var seen = new HashSet<Dependency> { this };
        var pending = new Stack<Dependency>(seen);
        while (pending.Count > 0)
        {
            foreach (var source in pending.Pop().Sources)
            {
                if (isWanted(source) && seen.Add(source))
                {
                    pending.Push(source);
                }
            }
        }

        return seen;
    }
}
