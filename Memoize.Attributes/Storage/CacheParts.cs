using Memoize.Eviction;

namespace Memoize.Storage;

/// <summary>What only some caches are given. It is apart so that an object with one property stays small.</summary>
internal sealed class CacheParts
{
    /// <summary>Set if the member has a <c>MaxSize</c>.</summary>
    public EvictionPolicy? Eviction;

    /// <summary>Set if the cache lies in an isolation.</summary>
    public CacheContext? Isolation;

    /// <summary>The caches of the owner's other members. Its field points at the first one that it needed.</summary>
    public CacheMap Siblings;

    /// <summary>The <c>ExpireAfter</c> that was set at run time, or zero.</summary>
    public long ExpireAfter;

    public long Evictions;

    /// <summary>The caches of its results that are bound to something. Set under the lock.</summary>
    public WeakList<Cache>? Bound;

    /// <summary>In one of those: the cache that lists it.</summary>
    public Cache? Home;

    public volatile Bindings BoundTo;

    public Suspensions? Suspensions;

    /// <summary>The dependency graph's time when one of those last began or ended.</summary>
    public long LastSuspension;

    private object?[] _attachments = [];
    private WeakReference<Cache>? _weakCache;
    private WeakValueStore? _weakValues;
    private int _collectionsAtLastScan;

    public IEnumerable<EntryConditions> Conditions => _attachments.OfType<EntryConditions>();

    public WeakValueStore WeakValues => LazyInitializer.EnsureInitialized(ref _weakValues, () => new())!;

    /// <summary>
    /// A slot's attachment: the conditions of a stored entry, or who is loading it. Only reading needs no lock.
    /// </summary>
    public object? this[int slot]
    {
        get => Volatile.Read(ref _attachments) is var all && (uint)slot < (uint)all.Length ? all[slot] : null;
        set
        {
            if (slot < _attachments.Length)
            {
                _attachments[slot] = value;
            }
            else if (value is not null)
            {
                var grown = _attachments;
                Array.Resize(ref grown, Math.Max(slot + 1, grown.Length * 2));
                grown[slot] = value;
                Volatile.Write(ref _attachments, grown);
            }
        }
    }

    public WeakReference<Cache> Weaken(Cache cache) => _weakCache ??= new(cache);

    public void DropAttachments() => _attachments = [];

    /// <summary>The entries whose weak keys have died. It scans at most once per garbage collection.</summary>
    public EntryConditions[] FindCollected()
    {
        if (_weakValues is null || _collectionsAtLastScan == GC.CollectionCount(0))
        {
            return [];
        }

        _collectionsAtLastScan = GC.CollectionCount(0);
        return [.. Conditions.Where(conditions => conditions.IsCollected)];
    }
}
