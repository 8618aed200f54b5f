using System.ComponentModel;
using System.Diagnostics;

namespace Memoize.CompilerServices;

/// <summary>The first release's class for a distributed method that returns a task.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class SharedAsyncMemoSite<TKey, TResult>(SiteOptions options) : AsyncMemoSite<TKey, TResult>(options)
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Handles a miss: asks the shared level, then runs the body.</summary>
    public Task<TResult> RunAsync(
        object? instance, TKey key, CancellationToken token, MemoCall<Task<TResult>> call, object?[] keyValues) =>
        MemoTasks.Load(this, instance, key, token, call, keyValues);
}
