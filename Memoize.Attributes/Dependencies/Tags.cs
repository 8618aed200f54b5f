using Memoize.Collections;

namespace Memoize.Dependencies;

/// <summary>A world's tags. A tag that no result depends on any more takes no room.</summary>
internal sealed class Tags
{
    private readonly WeakNames<TagDependency> _current = new();
    private volatile Invalidation _latest = new("", 0);

    /// <summary>
    /// The end of the log of invalidations. The log points forward, so only running bodies keep it alive.
    /// </summary>
    public Invalidation Latest => _latest;

    /// <summary>
    /// The tag, for a run that began after <paramref name="since"/>. A body often learns a tag from the data it has
    /// read, so an invalidation earlier in the run counts against it too.
    /// </summary>
    public Dependency Get(string name, Invalidation since)
    {
        lock (DependencyGraph.Gate)
        {
            for (var next = since.Next; next is not null; next = next.Next)
            {
                if (next.Tag == name)
                {
                    return Dependency.InvalidSince(next.Time);
                }
            }

            var cell = _current.GetOrAdd(name);
            return cell.Latest is { IsValid: true } tag ? tag : cell.Latest = new TagDependency(cell);
        }
    }

    public void Invalidate(string name)
    {
        lock (DependencyGraph.Gate)
        {
            var invalidation = new Invalidation(name, DependencyGraph.Advance());
            _latest.Next = invalidation;
            _latest = invalidation;
            if (_current.Find(name)?.Latest is { } tag)
            {
                DependencyGraph.Invalidate(tag, invalidation.Time);
            }
        }
    }

    internal sealed class Invalidation(string tag, long time)
    {
        public string Tag => tag;

        public long Time => time;

        public Invalidation? Next { get; set; }
    }
}
