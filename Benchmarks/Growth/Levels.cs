using Benchmarks.Footprint;

namespace Benchmarks.Growth;

/// <summary>Weighs a recursion that should leave one entry for each level.</summary>
internal static class Levels
{
    public const int Few = 200;
    public const int Many = 10 * Few;

    /// <summary>Ten times the levels may take this many times the memory, as tables double and trees deepen.</summary>
    public const double NearLinear = 15;

    /// <summary>Returns the bytes retained, or NaN if some levels were not cached.</summary>
    /// <param name="method">The memoized method.</param>
    /// <param name="levels">How deep to go.</param>
    /// <param name="descend">Recurses that many levels deep, and returns how many it counted.</param>
    public static double Retained(Delegate method, int levels, Func<int, int> descend)
    {
        // What only the first call allocates would flatter the ratio.
        var cache = Memo.For(method);
        descend(2);
        cache.Clear();

        var bytes = Heap.Retained(() => descend(levels) == levels
            ? cache
            : throw new InvalidOperationException($"{cache.Name} miscounted its {levels} levels."));
        return cache.Stats.Count < levels ? double.NaN : bytes;
    }
}
