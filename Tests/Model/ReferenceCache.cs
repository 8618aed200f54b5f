namespace Tests.Model;

/// <summary>The documented behaviour, as plainly as it can be written: a list, least recently used first.</summary>
internal sealed class ReferenceCache(Combination options, Body body) : ICache
{
    private readonly List<Result> _entries = [];
    private readonly Stack<Result> _running = [];
    private (long Hits, long Misses, long Evictions) _counts;
    private int? _maxSize = options.MaxSize;
    private int? _expireAfter = options.ExpireAfter;
    private int _now;

    public MemoStats Stats => new(_counts.Hits, _counts.Misses, _counts.Evictions, _entries.Count);

    public int Call(int key)
    {
        if (_entries.Find(entry => entry.Key == key) is not { } found)
        {
            _counts.Misses++;
            return Run(key, replaced: null);
        }

        _counts.Hits++;
        _entries.Remove(found);
        _entries.Add(found);
        found.UsedAt = _now;
        found.Uses++;
        PassUp(found);
        Evict();
        if (_entries.Contains(found) && _now >= found.WrittenAt + options.RefreshAfter)
        {
            _ = Record.Exception(() => Run(key, replaced: found));
        }

        return found.Value;
    }

    public bool Invalidate(int key)
    {
        _running.Where(run => run.Key == key).ToList().ForEach(run => run.IsRefused = true);
        return _entries.RemoveAll(entry => entry.Key == key) > 0;
    }

    public void InvalidateTag(string tag)
    {
        _entries.RemoveAll(entry => entry.Tags.Contains(tag));
        foreach (var run in _running)
        {
            run.IsStale |= run.Tags.Contains(tag);
            run.InvalidatedMeanwhile.Add(tag);
        }
    }

    public void Clear()
    {
        _running.ToList().ForEach(run => run.IsRefused = true);
        _entries.Clear();
        _counts = default;
    }

    public void Pass(int hours)
    {
        _now += hours;
        Evict();
    }

    public void SetMaxSize(int maxSize)
    {
        _maxSize = maxSize;
        Evict();
    }

    public void SetExpireAfter(int hours)
    {
        _expireAfter = hours;
        Evict();
    }

    public void Move()
    {
        if (options.Home is not (Home.Static or Home.IgnoreThis or Home.Call))
        {
            Clear();
            (_maxSize, _expireAfter) = (options.MaxSize, options.ExpireAfter);
        }
    }

    public void DependOnTag(string tag)
    {
        var run = _running.Peek();
        run.Tags.Add(tag);
        run.IsStale |= run.InvalidatedMeanwhile.Contains(tag);
    }

    public void ExpireIn(int hours) => _running.Peek().Lifetime = Math.Min(hours, _running.Peek().Lifetime ?? hours);

    public void DoNotCache() => _running.Peek().IsRefused = true;

    private int Run(int key, Result? replaced)
    {
        var result = new Result(key) { Uses = replaced is null ? 1 : 0 };
        _running.Push(result);
        try
        {
            result.Value = body(key, isRefresh: replaced is not null);
        }
        finally
        {
            _running.Pop();
            if (replaced is null)
            {
                PassUp(result);
            }
        }

        if (result is { IsRefused: false, IsStale: false, Lifetime: null or > 0 })
        {
            result.WrittenAt = result.UsedAt = _now;
            _entries.Remove(replaced!);
            _entries.Add(result);
            Evict();
        }

        return result.Value;
    }

    private void PassUp(Result used)
    {
        if (_running.TryPeek(out var caller))
        {
            caller.Tags.UnionWith(used.Tags);
            caller.IsStale |= used.IsStale;
        }
    }

    private void Evict()
    {
        _counts.Evictions += _entries.RemoveAll(entry => entry.Uses >= options.Uses
            || _now >= entry.WrittenAt + (entry.Lifetime ?? _expireAfter)
            || _now >= entry.UsedAt + options.ExpireAfterIdle);
        for (; _entries.Count > _maxSize; _counts.Evictions++)
        {
            _entries.RemoveAt(0);
        }
    }

    private sealed class Result(int key)
    {
        public int Key => key;

        public int Value { get; set; }

        public int WrittenAt { get; set; }

        public int UsedAt { get; set; }

        public int Uses { get; set; }

        public int? Lifetime { get; set; }

        public bool IsRefused { get; set; }

        public bool IsStale { get; set; }

        public HashSet<string> Tags { get; } = [];

        public HashSet<string> InvalidatedMeanwhile { get; } = [];
    }
}
