namespace Tests.Concurrency;

/// <summary>
/// A memoized method that pauses wherever the library leaves its lock for user code: in every comparison of its keys,
/// which all collide, and in the body. It checks each result against the order of events.
/// </summary>
internal sealed class ScheduledCache(Scheduler scheduler)
{
    private readonly List<Result> _runs = [];
    private readonly HashSet<Result> _returned = [];
    private int _time;
    private int _invalidations;
    private int _lastInvalidationBegan;

    /// <summary>What a body does besides pausing. It gets the key, and the number of the run from 1.</summary>
    public Action<int, int>? Body { get; set; }

    /// <summary>The result, or null for a failure.</summary>
    public object? Call(int id)
    {
        var (began, floor) = (++_time, _lastInvalidationBegan);
        try
        {
            var result = Get(new Key(id, scheduler));
            Assert.Equal(id, result.Id);
            Assert.True(result.Began > floor, "A call got a result from before an invalidation.");
            _returned.Add(result);
            return result;
        }
        catch (FormatException)
        {
            Assert.Contains(_runs, run => run.FailedAt > began);
            return null;
        }
    }

    public void Clear() => Invalidate(Memo.For(Get).Clear);

    public void Invalidate(int id) => Invalidate(() => Memo.Invalidate(() => Get(new Key(id, scheduler))));

    /// <summary>Each further run of a key needs a cause, as does each further result that callers saw.</summary>
    public void CheckEnd(int id, int cycles = 0)
    {
        var last = Call(id);
        Assert.True(last is null || last == Call(id), "A result was not kept.");
        var failures = _runs.Count(run => run.FailedAt > 0);
        var causes = _invalidations + cycles + (failures * (1 + scheduler.Timeouts));
        Assert.InRange(_runs.Count(run => run.Id == id), 1, 1 + causes + scheduler.Timeouts);
        Assert.InRange(
            _returned.Count(run => run.Id == id), 0, 1 + causes + (_invalidations > 0 ? scheduler.Timeouts : 0));
        Threads.WaitUntilIdle(Get);
    }

    private void Invalidate(Action invalidate)
    {
        var began = ++_time;
        _invalidations++;
        invalidate();
        _lastInvalidationBegan = began;
    }

    [Memoize(MaxWait = "1h")]
    private Result Get(Key key)
    {
        var result = new Result(key.Id, ++_time);
        _runs.Add(result);
        var number = _runs.Count;
        scheduler.Pause($"runs {key.Id}");
        try
        {
            Body?.Invoke(key.Id, number);
            return result;
        }
        catch (FormatException)
        {
            result.FailedAt = ++_time;
            throw;
        }
    }

    private sealed class Result(int id, int began)
    {
        public int Id => id;

        public int Began => began;

        public int FailedAt { get; set; }
    }

    private sealed record Key(int Id, Scheduler Scheduler)
    {
        public bool Equals(Key? other)
        {
            Scheduler.Pause($"compares {Id} with {other?.Id}");
            return Id == other?.Id;
        }

        public override int GetHashCode() => 0;
    }
}
