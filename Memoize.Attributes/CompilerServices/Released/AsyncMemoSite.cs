using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>The first release's class for a method that returns a task.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class AsyncMemoSite<TKey, TResult>(SiteOptions options)
    : MemoSite<TKey, Task<TResult>>(options.ForTask())
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>The hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public new bool TryGet(SiteTraits traits, object? instance, object? tables, TKey key, out Task<TResult> value) =>
        TryGet((MethodTraits)traits | MethodTraits.Async, instance, tables, key, out value);

    /// <summary>Handles a miss.</summary>
    public Task<TResult> RunAsync(object? instance, TKey key, CancellationToken token, MemoCall<Task<TResult>> call) =>
        MemoTasks.Load(this, instance, key, token, call, keyValues: null);

    /// <summary>Calls the method that <c>Copy</c> names.</summary>
    protected virtual TResult CopyResult(object? instance, TResult result) => throw NotWovenFor("a Copy method");

    /// <inheritdoc/>
    protected sealed override Task<TResult> Copy(object? instance, Task<TResult> value) =>
        Task.FromResult(CopyResult(instance, value.Result));
}
