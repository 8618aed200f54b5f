using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Memoize.Statistics;
using Memoize.Storage;

namespace Memoize.Metrics;

/// <summary>The "Memoize" meter. Its instruments are observable, so they work only when they are read.</summary>
internal static class MemoMeter
{
    private static int s_isPublished;

    /// <summary>Publishes the meter, unless that has been done.</summary>
    public static void EnsurePublished()
    {
        // Not a static constructor, which would make other threads wait for the listeners' code.
        if (Interlocked.Exchange(ref s_isPublished, 1) != 0)
        {
            return;
        }

        try
        {
            Publish();
        }
        catch (Exception error)
        {
            // The caller is a type initializer: a listener's exception would break a memoized method for good.
            Warning.Write("The Memoize meter could not be published: {0}", error);
        }
    }

    // Not inlined, so that a missing System.Diagnostics.DiagnosticSource fails inside the caller's try block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Publish()
    {
        var meter = new Meter("Memoize");
        Unloading.Register(meter.Dispose);

        var ledger = new Ledger();
        meter.CreateObservableCounter(
            "memoize.hits", () => Observe(counts => counts.Hits), "{call}", "Calls that a cache answered.");
        meter.CreateObservableCounter(
            "memoize.misses", () => Observe(counts => counts.Misses), "{call}", "Calls that ran the body.");
        meter.CreateObservableCounter(
            "memoize.evictions", () => Observe(counts => counts.Evictions), "{entry}", "Entries evicted or expired.");
        meter.CreateObservableUpDownCounter("memoize.entries", ObserveEntries, "{entry}", "Entries held now.");

        IEnumerable<Measurement<long>> Observe(Func<Counts, long> select) =>
            ledger.Read(Member.All.Snapshot).Select(method => Measure(method.Name, select(method.Counts)));
    }

    private static IEnumerable<Measurement<long>> ObserveEntries() => Member.All.Snapshot()
        .GroupBy(Ledger.NameOf, CountEntries)
        .Select(method => Measure(method.Key, method.Sum()));

    private static long CountEntries(Member member) => member.Caches.Snapshot()
        .Sum(cache => cache.Gate.IsUnneeded ? ConfinedCaches.CountOf(cache) : (long)cache.ReadStats().Count);

    private static Measurement<long> Measure(string method, long value) =>
        new(value, new KeyValuePair<string, object?>("memoize.method", method));
}
