using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using Memoize.Discovery;
using Memoize.Keys;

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
            if (arguments is null && body.IsGenericMethod)
            {
                MethodFinder.InstantiationsOf(body).ForEach(woven => _end += woven.PrepareToForget(target, null));
            }
            else if (MethodFinder.Find(body) is { } woven)
            {
                _end += woven.PrepareToForget(target, body != named && KeysOnMore(body, named) ? null : arguments);
            }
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

    // Only the arguments that are in the named method's key were passed.
    private static bool KeysOnMore(MethodInfo body, MethodInfo named) => Array.Exists(
        named.GetParameters(),
        parameter => TypeFacts.Has<NotKeyAttribute>(parameter)
            && !TypeFacts.Has<NotKeyAttribute>(body.GetParameters()[parameter.Position]));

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
