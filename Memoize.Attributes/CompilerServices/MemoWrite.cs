using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using Memoize.Discovery;

namespace Memoize.CompilerServices;

/// <summary>One call of a method with <see cref="InvalidatesAttribute"/>, and what it drops when it ends.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public sealed class MemoWrite
{
    private Action? _end;

    /// <summary>Makes the key now, since the method may change its arguments.</summary>
    /// <param name="method">The memoized method or getter.</param>
    /// <param name="type">The type that declares it.</param>
    /// <param name="target">The object that it would be called on, if any.</param>
    /// <param name="arguments">Those of the call, or null for all its entries.</param>
    public void Add(RuntimeMethodHandle method, RuntimeTypeHandle type, object? target, object?[]? arguments)
    {
        var named = (MethodInfo)MethodBase.GetMethodFromHandle(method, type)!;
        foreach (var body in Overrides.UpTo(named, target?.GetType()))
        {
            _end += MethodFinder.Find(body)?.PrepareToForget(target, arguments);
        }
    }

    /// <summary>Drops the entries.</summary>
    public void End() => _end?.Invoke();

    /// <summary>A task that ends as the given one does, once the entries are dropped.</summary>
    public Task AfterTask(Task task) => EndsNow(task) ? task : Then(task).Unwrap();

    /// <inheritdoc cref="AfterTask"/>
    public Task<T> AfterTaskOf<T>(Task<T> task) => EndsNow(task) ? task : Then(task).Unwrap();

    /// <inheritdoc cref="AfterTask"/>
    public ValueTask AfterValueTask(ValueTask task) => new(AfterTask(task.AsTask()));

    /// <inheritdoc cref="AfterTask"/>
    public ValueTask<T> AfterValueTaskOf<T>(ValueTask<T> task) => new(AfterTaskOf(task.AsTask()));

    private bool EndsNow(Task? task)
    {
        if (task is { IsCompleted: false })
        {
            return false;
        }

        End();
        return true;
    }

    // Not an await, which would keep only the first of a task's exceptions.
    private Task<TTask> Then<TTask>(TTask task)
        where TTask : Task
    {
        using var flow = AsyncFlow.Resume();
        return task.ContinueWith(
            _ =>
            {
                End();
                return task;
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }
}
