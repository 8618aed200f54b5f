using Memoize.Dependencies;
using Memoize.Loading;
using Memoize.Storage;

namespace Memoize.Sharing;

/// <summary>A local miss of a distributed member: what its body has told <see cref="Memo"/>, or would have.</summary>
internal sealed class LocalRun
{
    private readonly LoadContext _context;
    private readonly EntryConditions _conditions;

    public LocalRun(SharedMember member, object?[] keyValues, LoadContext context, bool isIsolated)
    {
        Member = member;
        KeyValues = keyValues;
        IsIsolated = isIsolated;
        _context = context;
        _conditions = context.Details!.Conditions ??= new EntryConditions(context.Details.Cache!);
        IsRefresh = context.Details.Refreshes is not null;
        IsGiven = context.Details.IsGiven;

        // Not a tag: it costs a hit nothing, and dropping it spares the results built on this one.
        Entry = new LocalEntry(_conditions);
    }

    public SharedMember Member { get; }

    public object?[] KeyValues { get; }

    /// <summary>True in an isolation and for a bound cache, where the entry is kept but not shared.</summary>
    public bool IsIsolated { get; }

    public LocalEntry Entry { get; }

    public bool IsRefresh { get; }

    /// <summary>Whether the result comes from <c>Memo.Set</c>, and so neither waits for nor yields to another.</summary>
    public bool IsGiven { get; }

    /// <summary>The lifetime from <c>Memo.ExpireIn</c> in ticks, or zero.</summary>
    public long OwnLifetime => _context.Lifetime;

    /// <summary>The result's tags, or null if it must not leave this process.</summary>
    public string[]? TagsIfShareable()
    {
        Dependency[] inputs;
        lock (DependencyGraph.Gate)
        {
            inputs = _context.Inputs.ToArray();
        }

        return _context.IsUncacheable || _context.Inputs.AreStale || Array.Exists(inputs, input => input.HasFiles)
            || _context.Ties?.PassTo(other: null) is not (null or Bindings.None)
            ? null
            : [.. inputs.SelectMany(input => input.TagNames()).Distinct()];
    }

    /// <summary>Whether results with this tag may not pass between flows for now.</summary>
    public bool IsSuspended(string tag) => _context.Isolation.Tags.IsSuspended(tag);

    /// <summary>Makes the coming entry as old as a shared result, and gives it that result's conditions.</summary>
    /// <param name="age">The ticks since the result was computed.</param>
    /// <param name="lifetime">The ticks for which it may be served in all, or zero.</param>
    /// <param name="tags">Its tags.</param>
    public void Adopt(long age, long lifetime, string[] tags)
    {
        Array.ForEach(tags, _context.DependOnTag);

        // An entry's idle time starts when it is written, so one that can idle out is not backdated.
        var backdated = Member.ExpireAfterIdle == 0 ? age : 0;
        _conditions.WrittenAt = Clock.OfProcess.Read() - backdated;
        if (lifetime != 0 && (lifetime != Member.ExpireAfter || backdated != age))
        {
            _context.ExpireIn(new TimeSpan(lifetime - age + backdated));
        }
    }

    /// <summary>Keeps the result from being stored, and later callers from joining the load.</summary>
    public void Invalidate()
    {
        DependencyGraph.Invalidate(_context, DependencyGraph.Advance());
        Entry.Drop();
    }

    /// <summary>Keeps the result from being stored, and from the callers that have already joined the load.</summary>
    public void Discard()
    {
        DependencyGraph.Invalidate(_context, DependencyGraph.UnknownTime);
        Entry.Drop();
    }
}
