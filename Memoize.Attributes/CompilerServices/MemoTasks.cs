using System.ComponentModel;
using System.Diagnostics;
using Memoize.Loading;
using Memoize.Sharing;

namespace Memoize.CompilerServices;

/// <summary>Loads tasks, and converts between the four task types and the one that the cache keeps.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public static class MemoTasks
{
    private static readonly Task<NoResult> Success = Task.FromResult(default(NoResult));

    /// <summary>Handles a miss, as <see cref="CachedMethod{TKey, TValue}.Load"/> does for other results.</summary>
    public static Task<TResult> Load<TKey, TResult>(
        CachedMethod<TKey, Task<TResult>> method,
        object? instance,
        TKey key,
        CancellationToken token,
        MemoCall<Task<TResult>> call,
        object?[]? keyValues)
        where TKey : struct, IMemoKey<TKey>
    {
        call = keyValues is null ? call : new SharedAsyncCall<TResult>(method.Member, call, keyValues);
        var load = new AsyncLoad<TKey, TResult>(method.Member, instance, key, call, token);
        using var flow = AsyncFlow.Resume();
        return method.ShouldGrow() ? FreshStack.Run(method.Member, load.Start) : load.Start();
    }

    /// <summary>A task that ends as the given one does, with all its exceptions.</summary>
    public static Task<NoResult> FromTask(Task task)
    {
        if (task is null)
        {
            return null!;
        }

        return task.IsCompleted
            ? Mirror(task)
            : task.ContinueWith(
                Mirror, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default)
                .Unwrap();
    }

    /// <summary>Consumes a value task, once.</summary>
    public static Task<NoResult> FromValueTask(ValueTask task) => FromTask(task.AsTask());

    /// <summary>Consumes a value task, once.</summary>
    public static Task<T> FromValueTaskOf<T>(ValueTask<T> task) => task.AsTask();

    /// <summary>Wraps a task without allocating.</summary>
    public static ValueTask ToValueTask(Task<NoResult> task) => new(task);

    /// <summary>Wraps a task without allocating.</summary>
    public static ValueTask<T> ToValueTaskOf<T>(Task<T> task) => new(task);

    private static Task<NoResult> Mirror(Task finished)
    {
        if (finished.Exception is not { } errors)
        {
            return finished.IsCanceled ? RethrowCancellation(finished) : Success;
        }

        var failed = new TaskCompletionSource<NoResult>();
        failed.SetException(errors.InnerExceptions);
        return failed.Task;
    }

    /// <summary>Only an async method can make a cancelled task that keeps the original exception.</summary>
    private static async Task<NoResult> RethrowCancellation(Task cancelled)
    {
        await cancelled.ConfigureAwait(false);
        return default;
    }
}
