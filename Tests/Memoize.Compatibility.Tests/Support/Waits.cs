namespace Compatibility.Support;

/// <summary>Every wait has a limit, so that a hang fails its test.</summary>
internal static class Waits
{
    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(2);

    public static void Until(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, s_patience), "The awaited state never came.");

    public static T Result<T>(Task<T> task) => task.WaitAsync(s_patience).GetAwaiter().GetResult();

    public static Task<T> OnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Starts a call on another thread, and returns once that is blocked or done.</summary>
    public static Task<T> Blocked<T>(Func<T> call)
    {
        Thread? caller = null;
        var task = OnThread(() =>
        {
            Volatile.Write(ref caller, Thread.CurrentThread);
            return call();
        });
        Until(() => task.IsCompleted
            || Volatile.Read(ref caller)?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true);
        return task;
    }
}
