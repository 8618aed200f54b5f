using Memoize.Distributed.Storage;

namespace Memoize.Distributed.Invalidation;

/// <summary>The invalidations that this process has applied, and those that it knows of but has not heard.</summary>
/// <remarks>
/// A backplane drops messages without saying so. But each notice names the one before it, and the shared level holds
/// the latest, so a lost notice shows as an id that is named and never arrives.
/// </remarks>
internal sealed class Journal(TimeProvider time)
{
    /// <summary>How many checks a notice may be late. They overtake each other, and the mark overtakes them.</summary>
    private const int ChecksOfGrace = 2;

    /// <summary>Longer than a notice takes to arrive or be missed, and than clocks are apart.</summary>
    private const long Settling = TimeSpan.TicksPerMinute;

    private readonly object _gate = new();
    private readonly Dictionary<Guid, (long Serial, long LastNamedAt)> _applied = [];
    private readonly Dictionary<Guid, int> _awaited = [];
    private Guid _latest;
    private long _serial;
    private long _restartedAt;

    public Moment Now
    {
        get
        {
            lock (_gate)
            {
                return new(_serial, Ticks, _restartedAt);
            }
        }
    }

    private long Ticks => time.GetUtcNow().UtcTicks;

    /// <summary>Call once the notice's local entries are gone.</summary>
    public void Record(Notice notice)
    {
        lock (_gate)
        {
            _awaited.Remove(notice.Id);
            if (_applied.TryAdd(notice.Id, (++_serial, Ticks)))
            {
                Expect(notice.Previous);
            }
        }
    }

    /// <summary>Drops all local entries, which stands in for every invalidation known before that.</summary>
    public void Restart(Guid latest, Action dropEverything)
    {
        var startedAt = Ticks;
        List<Guid> known;
        lock (_gate)
        {
            known = [latest, .. _awaited.Keys];
        }

        dropEverything();
        lock (_gate)
        {
            (_latest, _restartedAt) = (latest, startedAt);
            foreach (var id in known)
            {
                _awaited.Remove(id);
                _applied.TryAdd(id, (++_serial, Ticks));
            }
        }
    }

    /// <summary>One periodic check, given the id of the latest invalidation in the shared level.</summary>
    public bool HasMissedAny(Guid latest, bool hasBackplane)
    {
        lock (_gate)
        {
            // An id that has vanished means that the server lost its data, and with it any trace of what we missed.
            if (latest != _latest && (latest == Guid.Empty || !hasBackplane))
            {
                return true;
            }

            Expect(_latest = latest);
            var forgotten = Ticks - (2 * Settling);
            foreach (var (id, _) in _applied.Where(known => known.Value.LastNamedAt < forgotten))
            {
                _applied.Remove(id);
            }

            return _awaited.Keys.ToList().Exists(id => ++_awaited[id] > ChecksOfGrace);
        }
    }

    /// <summary>
    /// Whether the invalidation behind a mark had taken effect here when a run began. If not, the run may have read old
    /// data, or a local entry that was about to be dropped.
    /// </summary>
    public bool WasAppliedBefore(Mark mark, Moment start)
    {
        lock (_gate)
        {
            return mark == default || (_applied.TryGetValue(mark.Id, out var known)
                ? known.Serial <= start.Serial
                : mark.MadeAt < Math.Max(start.RestartedAt, start.Ticks - Settling));
        }
    }

    private void Expect(Guid id)
    {
        if (_applied.TryGetValue(id, out var known))
        {
            _applied[id] = (known.Serial, Ticks);
        }
        else if (id != Guid.Empty)
        {
            _awaited.TryAdd(id, 0);
        }
    }

    /// <param name="Serial">How many invalidations had been applied.</param>
    /// <param name="Ticks">The time in UTC.</param>
    /// <param name="RestartedAt">When all local entries were last dropped.</param>
    internal readonly record struct Moment(long Serial, long Ticks, long RestartedAt);
}
