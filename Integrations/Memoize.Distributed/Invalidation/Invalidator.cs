using Memoize.Distributed.Keys;
using Memoize.Distributed.Storage;
using Memoize.Sharing;

namespace Memoize.Distributed.Invalidation;

/// <summary>Sends this process's invalidations, applies those of the others, and makes up for lost ones.</summary>
/// <remarks>
/// An invalidation replaces its subject's mark, and only then drops local entries, here and through its notice
/// elsewhere. A miss is listed locally before it reads any mark. So it either sees the new mark, or is dropped.
/// The link is never up while an invalidation is undelivered, since the shared level would bring the old result back.
/// </remarks>
internal sealed class Invalidator(FusionStore store, Link link, LocalEntries entries, TimeProvider time) : IDisposable
{
    /// <summary>An outage may never end, as with a damaged file, and must not take ever more memory.</summary>
    public const int MostUndelivered = 50_000;

    /// <summary>The first exchange also connects, and compiles the client's code.</summary>
    private const int TimeLimitsAtStart = 5;

    private static readonly TimeSpan s_checkInterval = TimeSpan.FromMilliseconds(250);
    private static readonly ParallelOptions s_severalAtOnce = new() { MaxDegreeOfParallelism = 16 };

    private readonly HashSet<Subject> _undelivered = [];
    private readonly PeriodicTimer _timer = new(s_checkInterval, time);
    private Task _watching = Task.CompletedTask;

    // True before the link is up. Otherwise a steady flow of invalidations would keep the set from ever emptying.
    private volatile bool _isReachable;

    public Journal Journal { get; } = new(time);

    public void Start()
    {
        store.NoticeReceived += Apply;
        CheckAsync(store.TimeLimit * TimeLimitsAtStart).GetAwaiter().GetResult();
        using (ExecutionContext.IsFlowSuppressed() ? default(AsyncFlowControl?) : ExecutionContext.SuppressFlow())
        {
            _watching = Task.Run(WatchAsync);
        }
    }

    public void Invalidate(Subject subject)
    {
        try
        {
            if (_isReachable)
            {
                SendAsync(subject).GetAwaiter().GetResult();
                return;
            }
        }
        catch (Exception error)
        {
            Lose(error);
        }

        Postpone(subject);
        Drop(subject);
    }

    /// <summary>Brings the link up if it can, and drops all local entries if any notice may have been lost.</summary>
    public async Task CheckAsync(TimeSpan limit)
    {
        try
        {
            var wasUp = link.IsUp;
            if (!wasUp)
            {
                // Reading an entry also puts FusionCache's own first reads behind us.
                await Link.WithinAsync(limit, () => store.ReadEntryAsync("")).ConfigureAwait(false);
                _isReachable = true;
                await DeliverAsync().ConfigureAwait(false);
            }

            var latest = await Link.WithinAsync(limit, () => store.ReadMarkAsync(Subject.Anything))
                .ConfigureAwait(false);
            if (!wasUp || Journal.HasMissedAny(latest.Id, store.HasBackplane))
            {
                Journal.Restart(latest.Id, SharedLevel.DropEverything);
                Resume(wasUp);
            }
        }
        catch (Exception error)
        {
            Lose(error);
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        _watching.GetAwaiter().GetResult();
        try
        {
            DeliverAsync().GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            link.Reporter.Warn("Some invalidations never reached the shared level, which keeps their results.", error);
        }

        link.Close();
        store.Dispose();
    }

    private async Task WatchAsync()
    {
        while (await _timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            await CheckAsync(store.TimeLimit).ConfigureAwait(false);
        }
    }

    private void Resume(bool wasUp)
    {
        bool isBack;
        lock (_undelivered)
        {
            isBack = !wasUp && _undelivered.Count == 0 && link.Open();
        }

        if (isBack || (wasUp && store.HasBackplane))
        {
            link.Reporter.WarnSparingly((isBack ? "The shared level is back." : "An invalidation did not arrive.")
                + " The local entries that may have missed one were dropped.");
        }
    }

    private void Lose(Exception cause)
    {
        _isReachable = false;
        link.GoDown(cause);
    }

    private void Postpone(Subject subject)
    {
        bool isTooMany;
        lock (_undelivered)
        {
            isTooMany = !_undelivered.Contains(Subject.Everything) && _undelivered.Add(subject)
                && _undelivered.Count > MostUndelivered;
            if (isTooMany)
            {
                _undelivered.Clear();
                _undelivered.TrimExcess();
                _undelivered.Add(Subject.Everything);
            }

            link.Close();
        }

        if (isTooMany)
        {
            link.Reporter.WarnSparingly(
                "Too many invalidations are waiting for the shared level, so all its results will be retired.");
        }
    }

    private Task DeliverAsync()
    {
        List<Subject> subjects;
        lock (_undelivered)
        {
            subjects = [.. _undelivered];
        }

        return Parallel.ForEachAsync(subjects, s_severalAtOnce, (subject, _) => DeliverAsync(subject));
    }

    // It leaves the set before it is sent, so that invalidating it again meanwhile is not lost.
    private async ValueTask DeliverAsync(Subject subject)
    {
        lock (_undelivered)
        {
            _undelivered.Remove(subject);
        }

        try
        {
            await SendAsync(subject).ConfigureAwait(false);
        }
        catch
        {
            Postpone(subject);
            throw;
        }
    }

    private async Task SendAsync(Subject subject)
    {
        var mark = new Mark(Guid.NewGuid(), time.GetUtcNow().UtcTicks);
        var notice = await Link.WithinAsync(store.TimeLimit, () => store.ReplaceMarkAsync(subject, mark))
            .ConfigureAwait(false);
        Apply(notice);
        try
        {
            await Link.WithinAsync(store.TimeLimit, () => store.PublishAsync(notice)).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            link.Reporter.WarnSparingly(
                "The backplane did not take an invalidation, so the other processes will drop all they hold.", error);
        }
    }

    private void Apply(Notice notice)
    {
        Drop(notice.Subject);
        Journal.Record(notice);
    }

    private void Drop(Subject subject)
    {
        switch (subject.Kind)
        {
            case SubjectKind.Call:
                entries.Drop(subject.Name);
                break;
            case SubjectKind.Member:
                SharedLevel.Members.Where(member => MemberNames.Of(member).Member == subject.Name).ToList()
                    .ForEach(member => member.DropEntries());
                break;
            case SubjectKind.Tag:
                SharedLevel.DropTag(subject.Name);
                break;
            default:
                SharedLevel.DropEverything();
                break;
        }
    }
}
