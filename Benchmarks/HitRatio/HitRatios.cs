using Benchmarks.Reporting;
using BitFaster.Caching;
using BitFaster.Caching.Lfu;
using BitFaster.Caching.Lru;
using BitFaster.Caching.Scheduler;

namespace Benchmarks.HitRatio;

/// <summary>The share of calls that a bounded cache answers, from a cold start.</summary>
internal static class HitRatios
{
    private static readonly EqualityComparer<int> Comparer = EqualityComparer<int>.Default;

    public static string? Measure(Options options)
    {
        var traces = options.Traces is null ? [] : Workload.Traces(options.Traces).ToList();
        var rows = Workload.Synthetic().Concat(traces).Where(IsSelected).Select(Replay).ToList();
        if (traces.Count > 0 && traces.TrueForAll(IsSelected))
        {
            var replayed = rows[^traces.Count..];
            var means = replayed[0].Ratios.Select((_, at) => replayed.Average(row => row.Ratios[at]));
            rows.Add(("Mean of the traces", [.. means]));
        }

        bool IsSelected(Workload work) => options.Selects(work.Name);
        return rows.Count == 0 ? null : MarkdownTable.Of(
            ["Hit ratio, at size", "Memoize", "LRU", "BitFaster LRU", "BitFaster LFU"],
            rows.Select(row => (string[])[row.Name, .. row.Ratios.Select(ratio => $"{ratio * 100:0.0}%")]));
    }

    private static (string Name, double[] Ratios) Replay(Workload work) =>
    (
        $"{work.Name}, {work.Size:N0}",
        [
            OfWoven(work),
            Of(new ClassicLru<int, int>(1, work.Size, Comparer), work),
            Of(new ConcurrentLru<int, int>(work.Size), work),
            Of(new ConcurrentLfu<int, int>(1, work.Size, new ForegroundScheduler(), Comparer), work),
        ]);

    private static double OfWoven(Workload work)
    {
        using var isolation = Memo.Isolate();
        var cache = Memo.For(Woven);
        cache.MaxSize = work.Size;
        Array.ForEach(work.Keys, key => Woven(key));
        return (double)cache.Stats.Hits / work.Keys.Length;
    }

    private static double Of(ICache<int, int> cache, Workload work)
    {
        var misses = 0;
        Array.ForEach(work.Keys, key => cache.GetOrAdd(key, _ => misses++));
        return 1 - ((double)misses / work.Keys.Length);
    }

    [Memoize(MaxSize = 1)]
    private static int Woven(int key) => key;
}
