namespace Benchmarks.Footprint;

internal static class Heap
{
    /// <summary>The managed bytes that stay in use, after a full collection, while what was built is alive.</summary>
    [MethodImpl(NoInlining)]
    public static double Retained(Func<object> build)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var built = build();
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(built);
        return after - before;
    }
}
