using Memoize.Tables;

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

    /// <summary>The notes of the cache's present entries, each of which knows whether it is being refreshed.</summary>
    public static EntryNote[] NotesOf(MemoCache cache) => [.. cache.FindTable(create: false)?.Parts?.Notes?.All ?? []];

    /// <summary>Makes a call, and returns its result with the end of any refresh that it set off.</summary>
    public static (T Result, Task Refresh) Call<T>(MemoCache cache, Func<T> call)
    {
        var notes = NotesOf(cache);
        return (call(), Until(() => !notes.Any(note => note.IsRefreshing)));
    }
}
