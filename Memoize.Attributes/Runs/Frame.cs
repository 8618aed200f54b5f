using Memoize.Dependencies;
using Memoize.Places;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>
/// One run of a body, as the code inside it sees it through the async flow. It gathers what the body tells
/// <see cref="Memo"/>. Anything the body starts may capture it, so a finished frame holds no result.
/// </summary>
internal sealed class Frame(World world, Frame? parent) : Runner(LevelBelow(parent)), IDependent
{
    public Inputs Inputs;
    public FlowEntry Flow;

    private static readonly AsyncLocal<Frame?> Innermost = new();

    private volatile bool _isFinished;
    private volatile bool _isUncacheable;
    private long _lifetime;

    /// <summary>The frame that this flow began in. It may have finished since.</summary>
    public static Frame? Current
    {
        get => Innermost.Value;
        set => Innermost.Value = value;
    }

    public static Frame? Running => Innermost.Value is { _isFinished: false } frame ? frame : null;

    /// <summary>The nearest frame around this one that was still running when this one began.</summary>
    public Frame? Parent { get; } = FirstRunning(parent);

    /// <summary>The dependency graph's time when the run began.</summary>
    public long StartedAt { get; init; } = DependencyGraph.Now;

    public CallScope? Calls { get; set; } = parent?.Calls;

    /// <summary>The thread that a synchronous run occupies.</summary>
    public ThreadRunner? Thread { get; set; }

    /// <summary>The table that the result may go into; null if the call is uncached.</summary>
    public MemoTable? Table { get; set; }

    /// <summary>The note of the coming entry, if the result needed it before it was complete.</summary>
    public EntryNote? Note { get; set; }

    /// <summary>The entry that this run is to replace.</summary>
    public EntryNote? Refreshes { get; set; }

    public bool IsUncacheable => _isUncacheable;

    /// <summary>The lifetime from <c>Memo.ExpireIn</c> in ticks, or zero.</summary>
    public long Lifetime => Volatile.Read(ref _lifetime);

    bool IDependent.IsObsolete => _isFinished;

    /// <summary>
    /// Makes the running body, if there is one, depend on what a result from <paramref name="from"/> does.
    /// </summary>
    public static void PassToCurrent(Dependency? dependency, World from)
    {
        if (dependency is not null)
        {
            Running?.DependOn(dependency, from);
        }
    }

    public void DoNotCache() => _isUncacheable = true;

    public void ExpireIn(TimeSpan time)
    {
        if (time <= TimeSpan.Zero)
        {
            DoNotCache();
            return;
        }

        for (var known = Lifetime; known == 0 || time.Ticks < known; known = Lifetime)
        {
            Interlocked.CompareExchange(ref _lifetime, time.Ticks, known);
        }
    }

    public void DependOnTag(string tag) => DependOn(world.Tags.Get(tag, StartedAt));

    public void DependOnFile(string path) => DependOn(FileDependency.Of(path));

    public void DependOn(Dependency dependency)
    {
        if (Inputs.StartWith(dependency))
        {
            return;
        }

        lock (DependencyGraph.Gate)
        {
            if (!_isFinished && Inputs.Add(dependency))
            {
                DependencyGraph.Subscribe(this, dependency);
            }
        }
    }

    /// <summary>Takes over the dependencies of a result that was computed in <paramref name="from"/>.</summary>
    public void DependOn(Dependency? dependency, World from)
    {
        if (dependency is null)
        {
            return;
        }

        DependOn(dependency);
        if (from != world)
        {
            // Tags belong to a world, and this one's InvalidateTag must reach this frame.
            dependency.FindTags().ForEach(tag => DependOnTag(tag.Name));
        }
    }

    /// <summary>Looks at the files gathered so far. A change makes the inputs stale.</summary>
    public bool HasCurrentInputs()
    {
        if (Inputs.AreEmpty)
        {
            return true;
        }

        Dependency[] gathered;
        lock (DependencyGraph.Gate)
        {
            gathered = Inputs.ToArray();
        }

        return Array.TrueForAll(gathered, dependency => dependency.IsCurrent()) && !Inputs.AreStale;
    }

    /// <summary>Ends the run, whatever its outcome. Returns its dependencies, which its caller now has too.</summary>
    public Dependency? Finish()
    {
        Dependency? dependency = null;
        if (!Inputs.AreEmpty)
        {
            lock (DependencyGraph.Gate)
            {
                dependency = Inputs.Seal();
            }

            Parent?.DependOn(dependency, world);
        }

        _isFinished = true;
        Table = null;
        return dependency;
    }

    void IDependent.Invalidate(long time, Stack<IDependent> pending)
    {
        // The callers hear of it now and not at the end of the run, so that nobody joins them in the meantime.
        if (!_isFinished && Inputs.MarkStale(time) && Parent is not null)
        {
            pending.Push(Parent);
        }
    }

    private static int LevelBelow(Frame? parent) => FirstRunning(parent) is { } running ? running.Level + 1 : 0;

    private static Frame? FirstRunning(Frame? frame)
    {
        while (frame is { _isFinished: true })
        {
            frame = frame.Parent;
        }

        return frame;
    }
}
