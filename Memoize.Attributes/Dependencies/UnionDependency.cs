namespace Memoize.Dependencies;

/// <summary>Valid while all of its sources are.</summary>
internal sealed class UnionDependency : Dependency
{
    private const int MostSourcesToSearch = 32;

    /// <summary>Longer lists would make a recursion with a file at each level quadratic.</summary>
    private const int MostListedFiles = 32;

    private UnionDependency(Dependency[] sources)
    {
        Sources = sources;
        Files = FilesOf(sources);
        var link = new WeakLink(this);
        foreach (var source in sources)
        {
            DependencyGraph.Subscribe(link, source);
        }
    }

    public override Dependency[] Sources { get; }

    public override FileDependency[]? Files { get; }

    /// <summary>
    /// One node for distinct sources. A source that already covers the others is reused, so a recursion that names the
    /// same tags at every level builds a single node.
    /// </summary>
    public static Dependency Of(Dependency[] sources) =>
        Array.Find(sources, candidate => Covers(candidate, sources)) ?? new UnionDependency(sources);

    private static bool Covers(Dependency candidate, Dependency[] sources) =>
        candidate.Sources.Length <= MostSourcesToSearch
        && candidate.Sources.Length >= sources.Length - 1
        && Array.TrueForAll(sources, source => source == candidate || Array.IndexOf(candidate.Sources, source) >= 0);

    private static FileDependency[]? FilesOf(Dependency[] sources)
    {
        if (Array.Exists(sources, source => source.Files is null))
        {
            return null;
        }

        var lists = sources.Select(source => source.Files!).Where(files => files.Length > 0).Distinct().ToList();
        if (lists.Count <= 1)
        {
            return lists.FirstOrDefault() ?? [];
        }

        var all = lists.SelectMany(files => files).Distinct().ToArray();
        return lists.Find(files => files.Length == all.Length)
            ?? (all.Length <= MostListedFiles + sources.Length ? all : null);
    }

    /// <summary>A long-lived tag must not keep the unions of dead entries alive.</summary>
    private sealed class WeakLink(UnionDependency union) : IDependent
    {
        private readonly WeakReference<UnionDependency> _target = new(union);

        public bool IsObsolete => !_target.TryGetTarget(out var union) || !union.IsValid;

        public void Invalidate(long time, Stack<IDependent> pending)
        {
            if (_target.TryGetTarget(out var union))
            {
                pending.Push(union);
            }
        }
    }
}
