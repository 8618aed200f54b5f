using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Continues a recursion on a new thread, while the current one waits for it.</summary>
[StackTraceHidden]
internal static class FreshStack
{
    private const int StackBytes = 64 * 1024 * 1024;

    /// <summary>An endless recursion must end in an exception, not take all the machine's memory.</summary>
    private static readonly int MostStacks = IntPtr.Size == 8 ? 64 : 8;

    public static TValue Run<TValue>(Member member, Func<TValue> work)
    {
        var stack = LoadStack.Current;
        var stacks = stack.StacksBelow + 1;
        if (stacks > MostStacks)
        {
            throw new InsufficientExecutionStackException(
                $"The recursion through {member.Options.Name} has filled {(long)MostStacks * StackBytes >> 20} MB of "
                + "stack, the most that GrowStack allows. Check that it ends, or compute smaller arguments first.");
        }

        var context = SynchronizationContext.Current;
        TValue result = default!;
        ExceptionDispatchInfo? error = null;
        var thread = new Thread(Continue, StackBytes) { IsBackground = true, Name = "Memoize GrowStack" };

        // The new thread carries on as this one. A message that is pumped during the wait gets a stack of its own.
        var (safeDownTo, roomyDownTo) = (stack.SafeDownTo, stack.RoomyDownTo);
        LoadStack.Replace(null);
        try
        {
            using (AsyncFlow.Resume())
            {
                thread.Start();
            }

            // Work that never waits has not met the interrupt, which this thread's next wait must then get.
            if (Await(thread) && error?.SourceException is not ThreadInterruptedException)
            {
                Thread.CurrentThread.Interrupt();
            }
        }
        finally
        {
            (stack.SafeDownTo, stack.RoomyDownTo, stack.StacksBelow) = (safeDownTo, roomyDownTo, stacks - 1);
            LoadStack.Replace(stack);
        }

        error?.Throw();
        return result;

        void Continue()
        {
            stack.SafeDownTo = stack.RoomyDownTo = LoadStack.NoAddress;
            stack.StacksBelow = stacks;
            LoadStack.Replace(stack);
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

    /// <summary>
    /// Passes an interrupt on to the thread that does the work, so that two never use one stack. True if it did.
    /// </summary>
    private static bool Await(Thread thread)
    {
        for (var wasInterrupted = false; ; wasInterrupted = true)
        {
            try
            {
                thread.Join();
                return wasInterrupted;
            }
            catch (ThreadInterruptedException)
            {
                thread.Interrupt();
            }
        }
    }
}
