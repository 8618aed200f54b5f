namespace Fixtures;

/// <summary>Members whose bodies a test supplies. An hour's MaxWait cannot hide a wait that is wrong.</summary>
public static class Scripted
{
    [Memoize(MaxWait = "1h")]
    public static int Get(int key, [NotKey] Func<int> body) => body();

    [Memoize(MaxWait = "1h")]
    public static int GetByArray(int[] key, [NotKey] Func<int> body) => body();

    [Memoize(MaxWait = "1h")]
    public static int GetCancellable(int key, [NotKey] Func<CancellationToken, int> body, CancellationToken token) =>
        body(token);

    [Memoize(MaxWait = "0s")]
    public static int GetWithoutWaiting(int key, [NotKey] Func<int> body) => body();

    [Memoize(MaxWait = "1h")]
    public static async Task<int> GetAsync(int key, [NotKey] Func<Task<int>> body) => await body();

    [Memoize(MaxWait = "1h")]
    public static Task<int> GetByArrayAsync(int[] key, [NotKey] Func<Task<int>> body) => body();

    [Memoize(MaxWait = "1h")]
    public static Task<int> GetCancellableAsync(
        int key, [NotKey] Func<CancellationToken, Task<int>> body, CancellationToken token) => body(token);

    [Memoize]
    public static ValueTask<int> GetValueAsync(int key, [NotKey] Func<Task<int>> body) => new(body());

    [Memoize]
    public static Task DoAsync(int key, [NotKey] Func<Task> body) => body();

    [Memoize]
    public static async ValueTask DoValueAsync(int key, [NotKey] Func<Task> body) => await body();
}
