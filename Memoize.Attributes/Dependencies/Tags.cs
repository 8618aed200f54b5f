
namespace Memoize.Dependencies;

/// <summary>The tags of the process or an isolation. A tag that no result depends on any more takes no room.</summary>
internal sealed class Tags
{
    private readonly WeakNames<TagDependency> _current = new();
    private readonly Dictionary<string, int> _suspended = [];
    private TagHistory? _history;
    private long _lastSuspension;

    /// <summary>When a suspension last began or ended. A load that overlaps one may read what is rolled back.</summary>
    public long LastSuspension => Volatile.Read(ref _lastSuspension);

    /// <summary>
    /// The tag, for a load that began at the graph's time <paramref name="startedAt"/>. A body often learns a tag from
    /// the data it has read, so an invalidation earlier in the load counts against it too.
    /// </summary>
    public Dependency Get(string name, long startedAt, out bool isSuspended)
    {
        lock (DependencyGraph.Gate)
        {
            isSuspended = _suspended.ContainsKey(name);
            if (_history?.FirstAfter(name, startedAt) is { } time)
            {
                return Dependency.InvalidSince(time);
            }

            var cell = _current.GetOrAdd(name);
            return cell.Latest is { IsValid: true } tag ? tag : cell.Latest = new TagDependency(cell);
        }
    }

    public void Invalidate(string name)
    {
        lock (DependencyGraph.Gate)
        {
            var time = DependencyGraph.Advance();
            (_history ??= new TagHistory()).Add(name, time);
            if (_current.Find(name)?.Latest is { } tag)
            {
                DependencyGraph.Invalidate(tag, time);
            }
        }
    }

    /// <summary>Invalidates the tag, and marks it until <see cref="Resume"/> has been called as often.</summary>
    public void Suspend(string name)
    {
        lock (DependencyGraph.Gate)
        {
            _suspended[name] = _suspended.TryGetValue(name, out var count) ? count + 1 : 1;
            Volatile.Write(ref _lastSuspension, DependencyGraph.Advance());
            Invalidate(name);
        }
    }

    public void Resume(string name)
    {
        lock (DependencyGraph.Gate)
        {
            if (--_suspended[name] == 0)
            {
                _suspended.Remove(name);
            }

            Volatile.Write(ref _lastSuspension, DependencyGraph.Advance());
            Invalidate(name);
        }
    }

    public bool IsSuspended(string name)
    {
        lock (DependencyGraph.Gate)
        {
            return _suspended.ContainsKey(name);
        }
    }

    /// <summary>Invalidates every tag, for a process that may have missed another's invalidations.</summary>
    public void InvalidateAll()
    {
        lock (DependencyGraph.Gate)
        {
            var time = DependencyGraph.Advance();
            (_history ??= new TagHistory()).AddAll(time);
            foreach (var tag in _current.Snapshot().Select(cell => cell.Latest).OfType<TagDependency>())
            {
                DependencyGraph.Invalidate(tag, time);
            }
        }
    }
}
