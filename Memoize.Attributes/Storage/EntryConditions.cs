using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Expiry;

namespace Memoize.Storage;

/// <summary>
/// The conditions under which an entry may be served. An entry with none, or with only an <c>ExpireAfter</c>, has no
/// such object.
/// </summary>
internal sealed class EntryConditions(Cache cache) : IDependent
{
    // Tags refer to their entries strongly, and must not keep an instance's cache alive.
    private WeakReference<Cache> _cache = cache.NeedParts().Weaken(cache);
    private readonly long _idleLifetime = cache.Member.Options.ExpireAfterIdle;
    private long _ownLifetime;
    private long _lastUsedAt;
    private long _expiresAt = Clock.Never;
    private volatile Dependency? _dependency;
    private volatile bool _isDropped;
    private WeakValue? _weakValue;
    private int _usesLeft = cache.Member.Options.ExpireAfterUses - 1;
    private int _isRefreshing;

    /// <summary>The entry's slot while it is stored, and otherwise -1. Written under the cache's lock.</summary>
    public int Slot { get; private set; } = -1;

    public int State { get; private set; }

    /// <summary>Null until the entry is stored, unless the result has brought its own age.</summary>
    public long? WrittenAt { get; set; }

    /// <summary>False if they only serve to find the entry, and so cost a hit nothing.</summary>
    public bool GuardsHits { get; private set; } = cache.Member.Has(TraitSets.Guarded);

    /// <summary>Hits push it back without telling the <see cref="ExpiryQueue"/>.</summary>
    public long Deadline =>
        Math.Min(Volatile.Read(ref _expiresAt), Clock.After(Volatile.Read(ref _lastUsedAt), _idleLifetime));

    public bool HoldsValue => _weakValue is not null;

    public bool IsCollected => _weakValue is { IsAlive: false };

    public bool IsDropped => _isDropped;

    public bool IsRefreshing => Volatile.Read(ref _isRefreshing) != 0;

    /// <summary>Null once the entry is gone, so a hit reads it before it calls <see cref="Use"/>.</summary>
    public Dependency? Dependency => _dependency;

    bool IDependent.IsObsolete => _isDropped || !_cache.TryGetTarget(out _);

    /// <summary>For conditions that were made before the result's cache was known, and are not stored yet.</summary>
    public void BelongTo(Cache owner) => _cache = owner.NeedParts().Weaken(owner);

    public void HoldWeakly(WeakValue value) => _weakValue = value;

    public void DependOn(Dependency value)
    {
        GuardsHits = true;
        _dependency = value;
        DependencyGraph.Subscribe(this, value);
    }

    /// <summary>Replaces <c>ExpireAfter</c>, before the entry is stored or under the cache's lock.</summary>
    public void ShortenLifetime(long ticks)
    {
        GuardsHits = true;
        _ownLifetime = _ownLifetime == 0 ? ticks : Math.Min(_ownLifetime, ticks);
    }

    /// <summary>The same for an entry that may already be stored.</summary>
    public void Reschedule(long lifetime)
    {
        if (_cache.TryGetTarget(out var owner))
        {
            owner.ShortenLifetime(this, lifetime);
        }
    }

    public void Attach(int slot, int state, long now)
    {
        Slot = slot;
        State = state;
        _lastUsedAt = WrittenAt ??= now;
    }

    /// <summary>Returns the new deadline.</summary>
    public long Schedule(long writtenAt, long expireAfter)
    {
        Volatile.Write(ref _expiresAt, Clock.After(writtenAt, _ownLifetime != 0 ? _ownLifetime : expireAfter));
        return Deadline;
    }

    /// <summary>Decides whether the entry answers a call, and if so records the use. It removes a dead entry.</summary>
    public bool Use<TValue>(Cache owner, ref Hit<TValue> hit, bool mayRefresh)
    {
        if (!IsAlive(owner, ref hit, out var now))
        {
            return false;
        }

        var refreshAfter = owner.Member.Options.RefreshAfter;
        hit.IsRefreshDue = refreshAfter != 0 && now - WrittenAt >= refreshAfter && !IsRefreshing;
        if ((hit.IsRefreshDue && !mayRefresh) || !TryTakeUse(owner))
        {
            return false;
        }

        if (_idleLifetime != 0 && now > Volatile.Read(ref _lastUsedAt))
        {
            Volatile.Write(ref _lastUsedAt, now);
        }

        return true;
    }

    /// <summary>The same without a use. It gives the time if any condition needs that.</summary>
    public bool IsAlive<TValue>(Cache owner, ref Hit<TValue> hit, out long now)
    {
        now = 0;

        // Read before the flag: Release sets the flag before it forgets the dependency.
        var dependsOn = _dependency;
        if (_isDropped || dependsOn?.IsCurrent() == false)
        {
            return Refuse(owner, isEviction: false);
        }

        if (_weakValue is { } weak && !weak.TryGet(out hit.Value))
        {
            return Refuse(owner, isEviction: true);
        }

        // A task in a result typed object shows its failure to its callers before it runs its continuations.
        if (!typeof(TValue).IsValueType && dependsOn is not null
            && hit.Value is Task { Status: TaskStatus.Faulted or TaskStatus.Canceled })
        {
            return Refuse(owner, isEviction: false);
        }

        var (deadline, refreshAfter) = (Deadline, owner.Member.Options.RefreshAfter);
        now = deadline < Clock.Forever || (refreshAfter | _idleLifetime) != 0 ? owner.Context.Clock.Read() : 0;
        return now < deadline || now < Deadline || Refuse(owner, isEviction: true);
    }

    /// <summary>Spends one of the entry's <c>ExpireAfterUses</c>, and removes the entry with the last.</summary>
    public bool TryTakeUse(Cache owner)
    {
        if (!owner.Member.Has(MethodTraits.ExpireAfterUses))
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

    public bool TryBeginRefresh() => Interlocked.Exchange(ref _isRefreshing, 1) == 0;

    public void EndRefresh() => Volatile.Write(ref _isRefreshing, 0);

    /// <summary>Removes the entry, or keeps it from being stored.</summary>
    public void Drop()
    {
        _isDropped = true;
        if (_cache.TryGetTarget(out var owner))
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

    private bool Refuse(Cache owner, bool isEviction)
    {
        owner.Remove(this, isEviction);
        return false;
    }
}
