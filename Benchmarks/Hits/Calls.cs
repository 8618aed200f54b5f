namespace Benchmarks.Hits;

/// <summary>The loop that every hit is timed in.</summary>
internal static class Calls
{
    /// <summary>Inlined, so that the JIT's profile of each benchmark turns the delegate into a direct call.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Sum<TKey>(TKey[] keys, Func<TKey, long> lookUp)
    {
        long sum = 0;
        foreach (var key in keys)
        {
            sum += lookUp(key);
        }

        return sum;
    }
}
