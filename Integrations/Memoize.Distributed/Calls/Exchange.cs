using Memoize.Distributed.Invalidation;
using Memoize.Distributed.Keys;
using Memoize.Distributed.Storage;
using Memoize.Distributed.Values;
using Memoize.Sharing;

namespace Memoize.Distributed.Calls;

/// <summary>
/// One local miss's dealings with the shared level: <see cref="FindAsync"/> and <see cref="TryTake"/>, then if the body
/// had to run <see cref="ShareAsync"/>, and always <see cref="EndAsync"/>. None of them throws.
/// </summary>
/// <remarks>
/// Results are taken apart and rebuilt on the caller's thread. That can run their static constructors, which another
/// thread could not enter while a synchronous caller waits inside one.
/// </remarks>
internal sealed class Exchange(FusionLevel level, LocalRun run, string call)
{
    private readonly bool _isAlone = level.Entries.Begin(call, run);
    private readonly SharedMember _member = run.Member;
    private string _name = "";
    private Lease? _lease;
    private Journal.Moment _start;

    // The marks from before the body. Without them nothing could show that its result is still wanted.
    private Found? _found;

    public async Task<StoredEntry?> FindAsync(CancellationToken token)
    {
        if (run.IsIsolated || !TryName())
        {
            return null;
        }

        await LookAsync().ConfigureAwait(false);

        // A second run in this process has already waited for the first, or must not: that one may be waiting for it.
        if (_found is { Entry: null } && _isAlone && !run.IsGiven && _member.MaxWait > 0 && level.Store.HasLocker)
        {
            _lease = new Lease(level, _name, _member.MaxWait);
            await _lease.WaitAsync(token).ConfigureAwait(false);
            await LookAsync().ConfigureAwait(false);
        }

        _start = level.Journal.Now;
        return _found?.Entry;
    }

    public bool TryTake<T>(StoredEntry? entry, out T value)
    {
        value = default!;
        if (entry is null || run.IsGiven || entry.Tags.Any(tag => run.IsSuspended(tag.Name)))
        {
            return false;
        }

        try
        {
            value = (T)ValueReader.FromBytes(typeof(T), entry.Value)!;
        }
        catch (Exception error)
        {
            ReportCorrupt(error);
            return false;
        }

        var age = AgeOf(entry);
        if (!IsYoungEnough(entry, age))
        {
            return false;
        }

        run.Adopt(age, LifetimeOf(entry), [.. entry.Tags.Select(tag => tag.Name)]);
        return true;
    }

    /// <summary>For a body that began after its caller had gone on, and so may have read other arguments.</summary>
    public void DiscardIfArgumentsChanged()
    {
        if (!run.IsIsolated && level.TryName(_member, run.KeyValues, out _) != call)
        {
            run.Discard();
            level.Reporter.WarnSparingly($"A result of {_member.Name} is not cached, because its arguments changed "
                + "while it was computed. Pass ones that stay as they are until it ends.");
        }
    }

    public Task ShareAsync<T>(T value, CancellationToken token)
    {
        // A body that was cancelled may have returned half a result.
        if (token.IsCancellationRequested || _found is not { } found || run.TagsIfShareable() is not { } tags)
        {
            return Task.CompletedTask;
        }

        try
        {
            var isOwn = run.OwnLifetime != 0;
            var lifetime = isOwn ? run.OwnLifetime : _member.ExpireAfter;
            var bytes = ValueWriter.ToBytes(typeof(T), value);
            var entry = new StoredEntry(level.Now, lifetime, isOwn, found.CallMark, found.MemberMark, [], bytes);
            return level.Link.TryAsync(
                $"A result of {_member.Name} could not be shared.", () => WriteAsync(entry, tags));
        }
        catch (Exception error)
        {
            level.ReportLocal(_member, "its result", error);
            return Task.CompletedTask;
        }
    }

    public async Task EndAsync()
    {
        await (_lease?.ReleaseAsync() ?? Task.CompletedTask).ConfigureAwait(false);
        level.Entries.End(call, run);
    }

    /// <summary>The shorter of two durations, where zero means none.</summary>
    private static long Shorter(long first, long second) =>
        first == 0 || second == 0 ? Math.Max(first, second) : Math.Min(first, second);

    private bool TryName()
    {
        try
        {
            _name = MemberNames.Of(_member).Entry(call);
            return true;
        }
        catch (Exception error)
        {
            level.ReportLocal(_member, "its result", error);
            return false;
        }
    }

    private async Task LookAsync() => _found = await level.Link
        .TryAsync($"The shared level could not be asked for {_member.Name}, so its body runs.", ReadAsync)
        .ConfigureAwait(false);

    private async Task<Found> ReadAsync()
    {
        var reading = level.Store.ReadEntryAsync(_name);
        var marking = ReadMarksAsync(
            [new(SubjectKind.Call, call), new(SubjectKind.Member, MemberNames.Of(_member).Member), Subject.Everything]);
        await Task.WhenAll(reading, marking).ConfigureAwait(false);
        var found = new Found(marking.Result[0].Id, marking.Result[1].IdWith(marking.Result[2]), null);
        if (Parse(reading.Result) is not { } entry || !IsYoungEnough(entry, AgeOf(entry))
            || (entry.CallMark, entry.MemberMark) != (found.CallMark, found.MemberMark))
        {
            return found;
        }

        var marks = await ReadTagMarksAsync(entry.Tags.Select(tag => tag.Name)).ConfigureAwait(false);
        return marks.Select(mark => mark.Id).SequenceEqual(entry.Tags.Select(tag => tag.Mark))
            ? found with { Entry = entry }
            : found;
    }

    // Only the body knows its tags, so their marks are read after it, and must be shown to be older than it.
    private async Task<bool> WriteAsync(StoredEntry entry, string[] tags)
    {
        var marks = await ReadTagMarksAsync(tags).ConfigureAwait(false);
        if (!Array.TrueForAll(marks, mark => level.Journal.WasAppliedBefore(mark, _start)))
        {
            return false;
        }

        var data = (entry with { Tags = [.. tags.Zip(marks, (tag, mark) => (tag, mark.Id))] }).ToBytes(_name);
        var kept = Shorter(Shorter(entry.Lifetime, _member.ExpireAfterIdle), FusionStore.LongestLifetime.Ticks);
        await level.Store.WriteEntryAsync(_name, data, new TimeSpan(kept)).ConfigureAwait(false);
        return true;
    }

    private Task<Mark[]> ReadMarksAsync(IEnumerable<Subject> subjects) =>
        Task.WhenAll(subjects.Select(level.Store.ReadMarkAsync));

    private Task<Mark[]> ReadTagMarksAsync(IEnumerable<string> tags) =>
        ReadMarksAsync(tags.Select(tag => new Subject(SubjectKind.Tag, tag)));

    private StoredEntry? Parse(byte[]? data)
    {
        try
        {
            return data is null ? null : StoredEntry.Parse(_name, data);
        }
        catch (Exception error)
        {
            ReportCorrupt(error);
            return null;
        }
    }

    private void ReportCorrupt(Exception error) =>
        level.Reporter.WarnSparingly($"A shared entry of {_member.Name} is corrupt, so it is computed again.", error);

    private long AgeOf(StoredEntry entry) => Math.Max(0, level.Now - entry.WrittenAt);

    private long LifetimeOf(StoredEntry entry) =>
        entry.IsOwnLifetime ? entry.Lifetime : Shorter(entry.Lifetime, _member.ExpireAfter);

    // Uses in other processes are not known, so an entry counts as idle since it was written.
    private bool IsYoungEnough(StoredEntry entry, long age) =>
        Shorter(Shorter(LifetimeOf(entry), _member.ExpireAfterIdle), run.IsRefresh ? _member.RefreshAfter : 0)
            is var limit && (limit == 0 || age < limit);

    private sealed record Found(Guid CallMark, Guid MemberMark, StoredEntry? Entry);
}
