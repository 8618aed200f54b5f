using Memoize.Dependencies;
using Memoize.Places;
using Memoize.Runs;
using Memoize.Tables;

namespace Memoize.Sharing;

/// <summary>A local miss of a distributed member: what its body has told <see cref="Memo"/>, or would have.</summary>
internal sealed class LocalRun
{
    private readonly Frame _frame;

    public LocalRun(SharedMember member, object?[] keyValues, Frame frame, bool isIsolated)
    {
        Member = member;
        KeyValues = keyValues;
        IsIsolated = isIsolated;
        _frame = frame;

        // A note, not a tag: it costs a hit nothing, and dropping it spares the results built on this one.
        Entry = new LocalEntry(frame.Note ??= new EntryNote(frame.Table!));
    }

    public SharedMember Member { get; }

    public object?[] KeyValues { get; }

    /// <summary>True for <c>IgnoreIsolation</c> in an isolation, where the entry is kept but not shared.</summary>
    public bool IsIsolated { get; }

    public LocalEntry Entry { get; }

    public bool IsRefresh => _frame.Refreshes is not null;

    /// <summary>The lifetime from <c>Memo.ExpireIn</c> in ticks, or zero.</summary>
    public long OwnLifetime => _frame.Lifetime;

    /// <summary>The result's tags, or null if it must not leave this process.</summary>
    public string[]? TagsIfShareable()
    {
        Dependency[] inputs;
        lock (DependencyGraph.Gate)
        {
            inputs = _frame.Inputs.ToArray();
        }

        return _frame.IsUncacheable || _frame.Inputs.AreStale || Array.Exists(inputs, input => input.Files.Length > 0)
            ? null
            : [.. inputs.SelectMany(input => input.FindTags()).Select(tag => tag.Name).Distinct()];
    }

    /// <summary>Makes the coming entry as old as a shared result, and gives it that result's conditions.</summary>
    /// <param name="age">The ticks since the result was computed.</param>
    /// <param name="lifetime">The ticks for which it may be served in all, or zero.</param>
    /// <param name="tags">Its tags.</param>
    public void Adopt(long age, long lifetime, string[] tags)
    {
        Array.ForEach(tags, _frame.DependOnTag);

        // An entry's idle time starts when it is written, so one that can idle out is not backdated.
        var backdated = Member.ExpireAfterIdle == 0 ? age : 0;
        var now = World.Process.Clock.Read();
        _frame.Note!.WrittenAt = new(
            now.Ticks - backdated, now.CoarseMilliseconds - (backdated / TimeSpan.TicksPerMillisecond) - 1);
        if (lifetime != 0 && (lifetime != Member.ExpireAfter || backdated != age))
        {
            _frame.ExpireIn(new TimeSpan(lifetime - age + backdated));
        }
    }

    /// <summary>Keeps the result from being stored, and later callers from joining the run.</summary>
    public void Invalidate()
    {
        DependencyGraph.Invalidate(_frame, DependencyGraph.Advance());
        Entry.Drop();
    }

    /// <summary>Keeps the result from being stored, and from the callers that have already joined the run.</summary>
    public void Discard()
    {
        DependencyGraph.Invalidate(_frame, DependencyGraph.UnknownTime);
        Entry.Drop();
    }
}
