using Memoize.Dependencies;

namespace Memoize.Storage;

// The caches of this one's bound results, and the keys that it may not hold for now.
internal abstract partial class Cache
{
    /// <summary>The cache that lists this one, or else itself.</summary>
    public Cache Home => Parts?.Home ?? this;

    public Bindings BoundTo => Parts?.BoundTo ?? Bindings.None;

    public void ClearBound(bool resetStats)
    {
        foreach (var bound in ListBound())
        {
            bound.ClearOwn(resetStats);
        }
    }

    /// <summary>Makes another cache the one for this one's results with some bindings.</summary>
    public void List(Cache bound, Bindings bindings)
    {
        using var held = Lock();
        if (bound.BoundTo == Bindings.None)
        {
            (NeedParts().Bound ??= new()).Add(bound);
            bound.NeedParts().Home = this;
            bound.Parts!.BoundTo = bindings;
        }
    }

    /// <summary>
    /// Its bound caches, for an invalidation that has been here. A result only moves to one with more bindings, so each
    /// kind is listed after the ones before it have been dealt with.
    /// </summary>
    public IEnumerable<Cache> ListBound() => Parts?.Bound is { } bound
        ? Enumerable.Range(1, (int)Bindings.Foreign - 1).Select(kind => (Bindings)kind)
            .Where(kind => (Member.Bindings & kind) == kind)
            .SelectMany(kind => bound.Snapshot().Where(cache => cache.BoundTo == kind))
        : [];

    /// <inheritdoc cref="Suspensions.Count"/>
    public void CountSuspension(ulong? hash, int change)
    {
        using var held = Lock();
        var suspensions = NeedParts().Suspensions ??= new();
        suspensions.Count(hash, change);
        Parts!.Suspensions = suspensions.AreEmpty ? null : suspensions;
        Volatile.Write(ref Parts.LastSuspension, DependencyGraph.Advance());
    }
}
