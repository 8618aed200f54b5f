using System.Collections.Concurrent;

namespace Tests.Concurrency;

/// <summary>Like a UI thread's context: what is posted runs only when that thread is free.</summary>
internal sealed class SingleThreadContext : SynchronizationContext
{
    private readonly ConcurrentQueue<Action> _posted = new();

    public static Task<T> Run<T>(Func<Task<T>> work) => Threads.Start(() =>
    {
        var context = new SingleThreadContext();
        SetSynchronizationContext(context);
        var task = work();
        while (!task.IsCompleted)
        {
            Threads.WaitUntil(() => task.IsCompleted || !context._posted.IsEmpty);
            if (context._posted.TryDequeue(out var posted))
            {
                posted();
            }
        }

        return task.GetAwaiter().GetResult();
    });

    public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue(() => d(state));
}
