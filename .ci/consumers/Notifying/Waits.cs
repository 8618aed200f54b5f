using Fody;
using Memoize;

namespace Consumers;

/// <summary>Bodies for ConfigureAwait.Fody, and a way to see whether it rewrote them.</summary>
internal static class Waits
{
    [Memoize, ConfigureAwait(false)]
    public static async Task<bool> Marked([NotKey] Task gate)
    {
        await gate;
        return true;
    }

    [Memoize]
    public static async Task<bool> Unmarked([NotKey] Task gate)
    {
        await gate;
        return true;
    }

    public static string WhereResumes(Func<Task, Task<bool>> body)
    {
        var (context, gate) = (new Context(), new TaskCompletionSource());
        SynchronizationContext.SetSynchronizationContext(context);
        var result = body(gate.Task);
        SynchronizationContext.SetSynchronizationContext(null);
        gate.SetResult();
        result.Wait();
        return context.WasUsed ? "in context" : "elsewhere";
    }

    [ConfigureAwait(false)]
    public static class InMarkedClass
    {
        [Memoize]
        public static async Task<bool> Plain([NotKey] Task gate)
        {
            await gate;
            return true;
        }
    }

    private sealed class Context : SynchronizationContext
    {
        public bool WasUsed { get; private set; }

        public override void Post(SendOrPostCallback d, object? state)
        {
            WasUsed = true;
            d(state);
        }
    }
}
