namespace Benchmarks.Footprint;

/// <summary>The memory that memoized members add to each object.</summary>
public class PerObject
{
    private const int Count = 200_000;

    [Row("Per object, until used", TargetBytes = 8)]
    public double Unused() => Added(() => new Woven(), _ => 0);

    [Row("Per object, with one computed property", TargetBytes = 160)]
    public double Computed() => Added(() => new Woven(), woven => woven.Total);

    [Row("Per object, with one expiring property", TargetBytes = 250)]
    public double Expiring() => Added(() => new Timed(), timed => timed.Total);

    private static double Added<T>(Func<T> create, Func<T, long> use) =>
        (Retained(create, use) - Retained(() => new Unwoven(), _ => 0)) / Count;

    private static double Retained<T>(Func<T> create, Func<T, long> use) => Heap.Retained(() =>
    {
        var objects = Enumerable.Range(0, Count).Select(_ => create()).ToArray();
        Array.ForEach(objects, each => use(each));
        return objects;
    });

    private class Unwoven
    {
        public long Amount { get; } = 21;
    }

    /// <summary>It has members that are never used, as most classes do.</summary>
    private sealed class Woven : Unwoven
    {
        [Memoize]
        public long Total => Amount * 2;

        [Memoize]
        public long Unbounded(int key) => key;

        [Memoize(MaxSize = 1000)]
        public long Bounded(int key) => key;
    }

    private sealed class Timed : Unwoven
    {
        [Memoize(ExpireAfter = "1h")]
        public long Total => Amount * 2;
    }
}
