using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Memoize.CompilerServices;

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
        var stacks = ThreadRunner.Current.StacksBelow + 1;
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
        thread.Start();
        thread.Join();
        error?.Throw();
        return result;

        void Continue()
        {
            ThreadRunner.Current.StacksBelow = stacks;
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
}
