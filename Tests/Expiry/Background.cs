using Memoize.Storage;

namespace Tests.Expiry;

/// <summary>Waits for what the library does on other threads. Its limit only turns a hang into a failure.</summary>
internal static class Background
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task Until(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(1, limit.Token);
        }
    }

    /// <summary>
    /// The conditions of the cache's present entries, each of which knows whether it is being refreshed.
    /// </summary>
    public static EntryConditions[] ConditionsOf(MemoCache cache) =>
        [.. cache.FindCache(create: false)?.Parts?.Conditions ?? []];

    /// <summary>Makes a call, and returns its result with the end of any refresh that it set off.</summary>
    public static (T Result, Task Refresh) Call<T>(MemoCache cache, Func<T> call)
    {
        var entries = ConditionsOf(cache);
        return (call(), Until(() => !entries.Any(entry => entry.IsRefreshing)));
    }
}
