using System.Runtime.CompilerServices;

namespace Tests.Keys;

internal static class Garbage
{
    /// <summary>Makes an object in a frame of its own, so that no local of the test keeps it alive.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WeakReference Track(Func<object> create) => new(create());

    /// <summary>Unloading an assembly takes several rounds of collection and finalization.</summary>
    public static bool IsCollected(WeakReference reference)
    {
        for (var round = 0; round < 10 && reference.IsAlive; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        return !reference.IsAlive;
    }

    /// <summary>The bytes that the action allocates once it is warm.</summary>
    public static long AllocatedBy(Action action)
    {
        for (var i = 0; i < 3; i++)
        {
            action();
        }

        // The least of several calls: the JIT and a pool's trimming allocate now and then, a fault on every call.
        var least = long.MaxValue;
        for (var i = 0; i < 5; i++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
