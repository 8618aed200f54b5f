namespace Tests.Model;

/// <summary>
/// Does random things to a cache, between calls and inside them, and writes down all that it sees. Two caches that
/// behave alike leave the same trace.
/// </summary>
internal sealed class Script(Combination options, int seed, bool movesClock)
{
    public const int KeyCount = 6;

    private const int Steps = 150;

    private readonly Random _random = new(seed);
    private ICache _cache = null!;
    private int _runs;

    public List<string> Trace { get; } = [];

    public void Play(ICache cache)
    {
        _cache = cache;
        for (var step = 0; step < Steps; step++)
        {
            Maybe(2, "Move", cache.Move);
            Disturb();
            Call(below: KeyCount);
        }

        Trace.Add(cache.Stats.ToString());
    }

    public int Body(int key, bool isRefresh)
    {
        var run = ++_runs;
        Trace.Add($"{(isRefresh ? "Refresh" : "Run")} {run} of key {key}");
        Maybe(20, "DependOnTag", Tag(), _cache.DependOnTag);
        Maybe(3, "InvalidateTag", Tag(), _cache.InvalidateTag);
        while (!isRefresh && key > 0 && Chance(25))
        {
            Call(below: key);
        }

        if (!isRefresh && Chance(25))
        {
            Disturb();
        }

        Maybe(20, "DependOnTag", Tag(), _cache.DependOnTag);
        Maybe(10, "ExpireIn", _random.Next(15), _cache.ExpireIn);
        Maybe(10, "ExpireIn", _random.Next(15), _cache.ExpireIn);
        Maybe(4, "DoNotCache", _cache.DoNotCache);
        return Chance(4) ? throw new TimeoutException($"Run {run} failed") : run;
    }

    private void Disturb()
    {
        Maybe(8, "Invalidate", _random.Next(KeyCount), key => Trace.Add($"Found: {_cache.Invalidate(key)}"));
        Maybe(8, "InvalidateTag", Tag(), _cache.InvalidateTag);
        Maybe(2, "Clear", _cache.Clear);
        Maybe(options.MaxSize is null ? 0 : 3, "MaxSize", _random.Next(1, KeyCount), _cache.SetMaxSize);
        Maybe(options.ExpireAfter is null ? 0 : 3, "ExpireAfter", _random.Next(1, 15), _cache.SetExpireAfter);
        Maybe(10, "Stats", () => Trace.Add(_cache.Stats.ToString()));
        Maybe(movesClock ? 25 : 0, "Pass", _random.Next(1, 4), _cache.Pass);
    }

    private void Call(int below)
    {
        var key = _random.Next(below);
        try
        {
            Trace.Add($"Key {key} gave {_cache.Call(key)}");
        }
        catch (TimeoutException error)
        {
            Trace.Add(error.Message);
        }
    }

    private void Maybe<T>(int percent, string name, T argument, Action<T> action) =>
        Maybe(percent, $"{name} {argument}", () => action(argument));

    private void Maybe(int percent, string line, Action action)
    {
        if (Chance(percent))
        {
            Trace.Add(line);
            action();
        }
    }

    private bool Chance(int percent) => _random.Next(100) < percent;

    private string Tag() => $"tag {_random.Next(4)}";
}
