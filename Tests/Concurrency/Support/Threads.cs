namespace Tests.Concurrency;

/// <summary>Starts and awaits concurrent callers. Every wait has a limit, so that a hang fails its test.</summary>
internal static class Threads
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Runs blocking work on a thread of its own, which leaves the thread pool to the library.</summary>
    public static Task<T> Start<T>(Func<T> work, int stackBytes = 0)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Run, stackBytes) { IsBackground = true }.Start();
        return result.Task.InTime();

        void Run()
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        }
    }

    /// <summary>Does the work in a flow that has no scope, transaction or load of this one's.</summary>
    public static T Elsewhere<T>(Func<T> work) => StartElsewhere(work).GetAwaiter().GetResult();

    public static void Elsewhere(Action work) => Elsewhere(() =>
    {
        work();
        return 0;
    });

    public static Task<T> StartElsewhere<T>(Func<T> work)
    {
        using var flow = ExecutionContext.SuppressFlow();
        return Start(work);
    }

    public static Task<T>[] StartMany<T>(int count, Func<int, T> work) =>
        [.. Enumerable.Range(0, count).Select(index => Start(() => work(index)))];

    public static Task<T> InTime<T>(this Task<T> task) => task.WaitAsync(Patience);

    public static Task InTime(this Task task) => task.WaitAsync(Patience);

    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, Patience), "The awaited state never came.");

    /// <summary>Returns once this many callers run the method's body or have joined its load.</summary>
    public static void WaitForCallers(Delegate method, int count) =>
        WaitUntil(() => Memo.For(method).FindCache(create: false)?.CountLoads().Callers == count);

    /// <summary>Returns once no body of the method is running, and checks its cache.</summary>
    public static void WaitUntilIdle(Delegate method)
    {
        var cache = Memo.For(method).FindCache(create: false)!;
        WaitUntil(() => cache.CountLoads().Loads == 0);
        cache.CheckInvariants();
    }
}
