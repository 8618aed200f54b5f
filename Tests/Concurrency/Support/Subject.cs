namespace Tests.Concurrency;

/// <summary>One run of a scripted body. <paramref name="Number"/> counts the runs of its subject from 1.</summary>
internal sealed record BodyRun(int Key, int Number, CancellationToken Token);

/// <summary>Memoized methods whose body a test scripts. An hour's MaxWait cannot hide a missed deadlock.</summary>
internal sealed class Subject(Func<BodyRun, string> body)
{
    private int _runs;

    public int Runs => Volatile.Read(ref _runs);

    [Memoize(MaxWait = "1h")]
    public string Get(int key, CancellationToken token = default) => Run(key, token);

    [Memoize(MaxWait = "20ms")]
    public string GetImpatiently(int key) => Run(key, default);

    [Memoize(MaxWait = "0s")]
    public string GetWithoutWaiting(int key) => Run(key, default);

    private string Run(int key, CancellationToken token) => body(new(key, Interlocked.Increment(ref _runs), token));
}

/// <inheritdoc cref="Subject"/>
internal sealed class AsyncSubject(Func<BodyRun, Task<string>> body)
{
    private int _runs;

    public int Runs => Volatile.Read(ref _runs);

    [Memoize(MaxWait = "1h")]
    public Task<string> Get(int key, CancellationToken token = default) => Run(key, token);

    [Memoize(MaxWait = "20ms")]
    public Task<string> GetImpatiently(int key, CancellationToken token = default) => Run(key, token);

    private Task<string> Run(int key, CancellationToken token) =>
        body(new(key, Interlocked.Increment(ref _runs), token));
}
