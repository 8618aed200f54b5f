using Benchmarks.Reporting;
using BitFaster.Caching.Lru;

namespace Benchmarks.Footprint;

/// <summary>The managed memory that stays in use, after a full collection, per entry or object.</summary>
internal static class Memory
{
    private const int Million = 1_000_000;

    public static string Measure()
    {
        var plain = PerObject(() => new Unwoven());
        return MarkdownTable.Of(
            ["Memory", "Memoize", "Peer", "Target"],
            [
                Entries("A million `int` → `long` entries", Million, "≤ 40 B"),
                Entries("Ten million", 10 * Million, ""),
                [
                    "A million, with `MaxSize`",
                    $"{PerEntry(Million, () => new Woven().Bounded):0} B",
                    $"BitFaster `FastConcurrentLru`: {PerEntry(Million, Lru):0} B",
                    "≤ 64 B",
                ],
                ["Per object, until used", $"{PerObject(() => new Woven()) - plain:0} B", "", "8 B"],
                [
                    "Per object, with one computed property",
                    $"{PerObject(() => new Woven().Computed()) - plain:0} B",
                    "",
                    "≤ 160 B",
                ],
            ]);
    }

    private static string[] Entries(string work, int count, string target) =>
    [
        work,
        $"{PerEntry(count, () => new Woven().Unbounded):0} B",
        $"`ConcurrentDictionary`: {PerEntry(count, Dictionary):0} B",
        target,
    ];

    private static Func<int, long> Dictionary()
    {
        var entries = new ConcurrentDictionary<int, long>();
        return key => entries.GetOrAdd(key, key);
    }

    private static Func<int, long> Lru()
    {
        // Each key is asked for twice, because this cache keeps few of the keys that it sees only once.
        var entries = new FastConcurrentLru<int, long>(Million);
        return key => entries.GetOrAdd(key, static key => key) + entries.GetOrAdd(key, static key => key);
    }

    private static double PerEntry(int count, Func<Func<int, long>> newCache) => Retained(count, () =>
    {
        var cache = newCache();
        for (var key = 0; key < count; key++)
        {
            cache(key);
        }

        return cache;
    });

    private static double PerObject(Func<object> create) =>
        Retained(Million, () => Enumerable.Range(0, Million).Select(_ => create()).ToArray());

    [MethodImpl(NoInlining)]
    private static double Retained(int count, Func<object> build)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var built = build();
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(built);
        return (double)(after - before) / count;
    }

    private class Unwoven
    {
        public long Amount { get; } = 21;
    }

    private sealed class Woven : Unwoven
    {
        [Memoize]
        public long Total => Amount * 2;

        [Memoize]
        public long Unbounded(int key) => key;

        [Memoize(MaxSize = Million)]
        public long Bounded(int key) => key;

        public Woven Computed()
        {
            _ = Total;
            return this;
        }
    }
}
