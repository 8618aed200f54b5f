using Memoize.Dependencies;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// A load, as the code inside its body sees it through the async flow. It gathers what that code tells
/// <see cref="Memo"/>. Anything the body starts may capture it, so a finished context holds no result.
/// </summary>
internal sealed class LoadContext : Loader, IDependent
{
    public readonly CacheContext Isolation;

    /// <summary>The nearest context around this one that was still running when this one was made.</summary>
    public readonly LoadContext? Parent;

    public Inputs Inputs;
    public FlowSwitch Flow;

    /// <summary>True until it is told something. Only a blank context can serve another load.</summary>
    public volatile bool IsBlank = true;

    /// <summary>The dependency graph's time when the load began.</summary>
    public long StartedAt = DependencyGraph.Now;

    /// <summary>The stack that a synchronous load occupies.</summary>
    public LoadStack? Stack;

    /// <summary>The state that its load gives an entry.</summary>
    public int Claim = EntryState.AttachedClaim;

    /// <summary>Whether it was made for one load alone.</summary>
    public bool IsOwn;

    /// <summary>Whether the load that entered it has that trait.</summary>
    public bool OnlyCompares;

    public CallScope? Calls;
    public LoadDetails? Details;

    /// <summary>What the steps of one sequence have in common.</summary>
    public object? Sequence;

    private static readonly AsyncLocal<LoadContext?> Innermost = new();

    private volatile bool _isFinished;
    private volatile bool _isUncacheable;
    private volatile bool _wasToldFromElsewhere;
    private long _lifetime;
    private Ties? _ties;

    public LoadContext(CacheContext isolation, LoadContext? outer)
    {
        Isolation = isolation;
        Calls = outer?.Calls;
        for (Parent = outer; Parent is { _isFinished: true };)
        {
            Parent = Parent.Parent;
        }

        Level = Parent is null ? 0 : Parent.Level + 1;
    }

    /// <summary>The context that this flow began in. It may have finished since.</summary>
    public static LoadContext? Current
    {
        get => Innermost.Value;
        set => Innermost.Value = value;
    }

    public static LoadContext? Running => Innermost.Value is { _isFinished: false } context ? context : null;

    public bool IsUncacheable => _isUncacheable;

    /// <summary>The lifetime from <c>Memo.ExpireIn</c> in ticks, or zero.</summary>
    public long Lifetime => Volatile.Read(ref _lifetime);

    /// <summary>Stands for the body, as the one that has begun a scope.</summary>
    public object Author => Sequence ?? this;

    public Ties? Ties => Volatile.Read(ref _ties);

    bool IDependent.IsObsolete => _isFinished;

    /// <summary>A context for one load alone. That may outlive its parent's, which then must not be reused.</summary>
    public static LoadContext Own(CacheContext isolation, LoadContext? outer, LoadDetails? details)
    {
        var context = new LoadContext(isolation, outer) { IsOwn = true, IsBlank = false, Details = details };
        context.Parent?.IsBlank = false;
        return context;
    }

    /// <summary>Makes the running body, if there is one, depend on what a result from an isolation does.</summary>
    public static void PassToCurrent(Dependency? dependency, CacheContext from)
    {
        if (dependency is not null)
        {
            Running?.DependOn(dependency, from);
        }
    }

    public void DoNotCache()
    {
        NoteTeller();
        _isUncacheable = true;
    }

    public void ExpireIn(TimeSpan time)
    {
        if (time <= TimeSpan.Zero)
        {
            DoNotCache();
            return;
        }

        NoteTeller();
        for (var known = Lifetime; known == 0 || time.Ticks < known; known = Lifetime)
        {
            Interlocked.CompareExchange(ref _lifetime, time.Ticks, known);
        }
    }

    /// <summary>Its ties, for binding the result to something.</summary>
    public Ties Tie()
    {
        IsBlank = false;
        return NeedTies();
    }

    /// <summary>Binds the result to this flow's scope, transaction or outermost load, also if it is stored.</summary>
    public void Bind(Bindings bindings)
    {
        if (!_isFinished)
        {
            Tie().Add(bindings);
        }
        else if ((Scope.Current?.Author == Author ? bindings & ~Bindings.Scope : bindings) is not 0 and var late)
        {
            Ties?.OnLate?.Invoke(late);
        }
    }

    /// <summary>The partition that lasts as long as the outermost running load around this one.</summary>
    public Partition? FlowPartition(bool create)
    {
        // Remembered at each level, or a recursion would search all the levels above it.
        var root = this;
        for (var around = this; around is not null; around = around.Parent)
        {
            if (around.Ties?.Root is { _isFinished: false } known)
            {
                root = known;
                break;
            }

            root = around._isFinished ? root : around;
        }

        var ties = (NeedTies().Root = root).NeedTies();
        return create
            ? LazyInitializer.EnsureInitialized(ref ties.Partition, () => new(AmbientMode.Isolation))
            : ties.Partition;
    }

    public void DependOnTag(string tag)
    {
        DependOn(Isolation.Tags.Get(tag, StartedAt, out var isSuspended));
        if (isSuspended)
        {
            Tie().Add(Bindings.Flow);
        }
    }

    public void DependOn(Dependency dependency)
    {
        if (Inputs.StartWith(dependency))
        {
            return;
        }

        lock (DependencyGraph.Gate)
        {
            IsBlank = false;
            if (!_isFinished && Inputs.Add(dependency))
            {
                DependencyGraph.Subscribe(this, dependency);
            }
        }
    }

    /// <summary>Takes over the dependencies of a result that was computed in <paramref name="from"/>.</summary>
    public void DependOn(Dependency? dependency, CacheContext from)
    {
        if (dependency is null)
        {
            return;
        }

        DependOn(dependency);
        if (from != Isolation)
        {
            // Tags belong to an isolation, and this one's InvalidateTag must reach this load.
            dependency.FindTags().ForEach(tag => DependOnTag(tag.Name));
        }
    }

    /// <summary>Ends the load, whatever its outcome. Its caller now has its dependencies too.</summary>
    public Directives Finish()
    {
        var dependency = Inputs.Seal();
        Parent?.DependOn(dependency, Isolation);
        Retire();
        return new(dependency, _isUncacheable, Lifetime);
    }

    /// <summary>
    /// Ends the innermost of the loads that share this context. The others are its callers, and keep its dependencies.
    /// They also keep what another thread has said, since any of them may have started that work.
    /// </summary>
    public Directives FinishInnermost()
    {
        lock (DependencyGraph.Gate)
        {
            var directives = new Directives(Inputs.Seal(), _isUncacheable, Lifetime);
            DependOn(directives.Dependency, Isolation);
            if (!_wasToldFromElsewhere)
            {
                _isUncacheable = false;
                Volatile.Write(ref _lifetime, 0);
            }

            return directives;
        }
    }

    /// <summary>Makes it deaf to work that its bodies have left running, and lets go of their callers.</summary>
    public void Retire()
    {
        IsBlank = false;
        _isFinished = true;
        Details = null;
        _ties?.Partition = null;
    }

    void IDependent.Invalidate(long time, Stack<IDependent> pending)
    {
        // The callers hear of it now and not at the end of the load, so that nobody joins them in the meantime.
        IsBlank = false;
        if (!_isFinished && Inputs.MarkStale(time) && Parent is not null)
        {
            pending.Push(Parent);
        }
    }

    private Ties NeedTies() => Ties ?? Interlocked.CompareExchange(ref _ties, new(Author), null) ?? _ties;

    private void NoteTeller()
    {
        IsBlank = false;
        if (Stack is not null && Stack != LoadStack.Current)
        {
            // Under the lock, so that FinishInnermost cannot take back what is said next.
            lock (DependencyGraph.Gate)
            {
                _wasToldFromElsewhere = true;
            }
        }
    }
}
