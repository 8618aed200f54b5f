using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Expiry;
using Memoize.Runs;

namespace Memoize.Tables;

/// <summary>The conditions under which an entry may be served. Entries without any have no note.</summary>
internal sealed class EntryNote(MemoTable table) : IDependent
{
    /// <summary>The entry's slot while it is stored, and otherwise -1. Written under the table's lock.</summary>
    public int Slot = -1;

    public int Stamp;
    public Instant WrittenAt;
    public Deadline Deadline;

    // Tags refer to their notes strongly, and must not keep an instance's table alive.
    private readonly WeakReference<MemoTable> _table = table.NeedWeakSelf();
    private volatile Dependency? _dependency;
    private volatile bool _isDropped;
    private WeakValue? _weakValue;
    private int _usesLeft = table.Site.Options.ExpireAfterUses - 1;
    private int _isRefreshing;

    /// <summary>Whether the note says more than an <c>ExpireAfter</c>, which the hit path checks by itself.</summary>
    public bool GuardsHits { get; set; } = table.Site.Has(TraitSets.Guarded);

    public bool HoldsValue => _weakValue is not null;

    public bool IsCollected => _weakValue is { IsAlive: false };

    public bool IsDropped => _isDropped;

    public bool IsRefreshing => Volatile.Read(ref _isRefreshing) != 0;

    public Dependency? Dependency => _dependency;

    bool IDependent.IsObsolete => _isDropped || !_table.TryGetTarget(out _);

    public void HoldWeakly(WeakValue value) => _weakValue = value;

    public void DependOn(Dependency value)
    {
        GuardsHits = true;
        _dependency = value;
        DependencyGraph.Subscribe(this, value);
    }

    public void ShortenLifetime(long ticks)
    {
        GuardsHits = true;
        Deadline.ShortenOwnLifetime(ticks);
    }

    /// <summary>Gives an entry that may already be stored its own lifetime.</summary>
    public void Reschedule(long lifetime)
    {
        if (_table.TryGetTarget(out var owner))
        {
            owner.Reschedule(this, lifetime);
        }
    }

    /// <summary>Decides whether the entry answers a call, and if so records the use. It removes a dead entry.</summary>
    public Serving Use<TValue>(MemoTable owner, ref TValue value, bool mayRefresh)
    {
        // Read before the flag: Release sets the flag before it forgets the dependency.
        var dependsOn = _dependency;
        if (_isDropped || dependsOn?.IsCurrent() == false)
        {
            return Refuse(owner, isEviction: false);
        }

        if (_weakValue is { } weak && !weak.TryGet(out value))
        {
            return Refuse(owner, isEviction: true);
        }

        // A task in a result typed object shows its failure to its callers before it runs its continuations.
        if (!typeof(TValue).IsValueType && dependsOn is not null
            && value is Task { Status: TaskStatus.Faulted or TaskStatus.Canceled })
        {
            return Refuse(owner, isEviction: false);
        }

        var options = owner.Site.Options;
        var now = Deadline.IsSet || options.RefreshAfter != 0 ? owner.World.Clock.ReadTicks() : 0;
        if (Deadline.HasPassed(now))
        {
            return Refuse(owner, isEviction: true);
        }

        var isRefreshDue = options.RefreshAfter != 0 && now - WrittenAt.Ticks >= options.RefreshAfter && !IsRefreshing;
        if ((isRefreshDue && !mayRefresh) || !TryTakeUse(owner))
        {
            return Serving.Refused;
        }

        Deadline.RecordUse(now);
        Frame.PassToCurrent(dependsOn, owner.World);
        return isRefreshDue && Interlocked.Exchange(ref _isRefreshing, 1) == 0
            ? Serving.ServedAndRefresh
            : Serving.Served;
    }

    /// <summary>Spends one of the entry's <c>ExpireAfterUses</c>, and removes the entry with the last.</summary>
    public bool TryTakeUse(MemoTable owner)
    {
        if (!owner.Site.Has(SiteTraits.ExpireAfterUses))
        {
            return true;
        }

        var left = Interlocked.Decrement(ref _usesLeft);
        if (left <= 0)
        {
            owner.Remove(this, isEviction: true);
        }

        return left >= 0;
    }

    /// <summary>For the result of a refresh, which no call has received yet.</summary>
    public void ReturnFirstUse() => _usesLeft++;

    public void EndRefresh() => Volatile.Write(ref _isRefreshing, 0);

    /// <summary>Removes the entry, or keeps it from being stored.</summary>
    public void Drop()
    {
        _isDropped = true;
        if (_table.TryGetTarget(out var owner))
        {
            owner.Remove(this, isEviction: false);
        }
    }

    /// <summary>Lets go of everything, once the entry has been removed or is known never to be stored.</summary>
    public void Release()
    {
        Slot = -1;
        _isDropped = true;
        _dependency = null;
        _weakValue?.Release();
    }

    void IDependent.Invalidate(long time, Stack<IDependent> pending) => Drop();

    private Serving Refuse(MemoTable owner, bool isEviction)
    {
        owner.Remove(this, isEviction);
        return Serving.Refused;
    }
}
