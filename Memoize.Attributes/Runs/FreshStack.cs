using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Memoize.Runs;

/// <summary>Continues a recursion on a new thread, while the current one waits for it.</summary>
[StackTraceHidden]
internal static class FreshStack
{
    private const int StackBytes = 64 * 1024 * 1024;

    /// <summary>An endless recursion must end in an exception, not take all the machine's memory.</summary>
    private static readonly int MostStacks = IntPtr.Size == 8 ? 64 : 8;

    public static TValue Run<TValue>(MemoSite site, Func<TValue> work)
    {
        var runner = ThreadRunner.Current;
        var stacks = runner.StacksBelow + 1;
        if (stacks > MostStacks)
        {
            throw new InsufficientExecutionStackException(
                $"The recursion through {site.Options.Name} has filled {(long)MostStacks * StackBytes >> 20} MB of "
                + "stack, the most that GrowStack allows. Check that it ends, or compute smaller arguments first.");
        }

        var context = SynchronizationContext.Current;
        TValue result = default!;
        ExceptionDispatchInfo? error = null;
        var thread = new Thread(Continue, StackBytes) { IsBackground = true, Name = "Memoize GrowStack" };

        // The new thread carries on as this one. A message that is pumped during the wait gets a runner of its own.
        var (safeDownTo, roomyDownTo) = (runner.SafeDownTo, runner.RoomyDownTo);
        ThreadRunner.Replace(null);
        try
        {
            AsyncFlow.Continue(thread.Start);
            Await(thread);
        }
        finally
        {
            (runner.SafeDownTo, runner.RoomyDownTo, runner.StacksBelow) = (safeDownTo, roomyDownTo, stacks - 1);
            ThreadRunner.Replace(runner);
        }

        error?.Throw();
        return result;

        void Continue()
        {
            runner.SafeDownTo = runner.RoomyDownTo = ThreadRunner.NoAddress;
            runner.StacksBelow = stacks;
            ThreadRunner.Replace(runner);
            RecentStrings.Begin();
            SynchronizationContext.SetSynchronizationContext(context);
            try
            {
                result = work();
            }
            catch (Exception thrown)
            {
                error = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }

    /// <summary>Passes an interrupt on to the thread that does the work, so that two never use one runner.</summary>
    private static void Await(Thread thread)
    {
        while (true)
        {
            try
            {
                thread.Join();
                return;
            }
            catch (ThreadInterruptedException)
            {
                thread.Interrupt();
            }
        }
    }
}
