using Benchmarks.Everyday;
using Benchmarks.Footprint;
using Benchmarks.Growth;
using Benchmarks.Hits;
using Benchmarks.Recursion;

namespace Benchmarks;

/// <summary>Every class of benchmarks, in the order of the report.</summary>
internal static class Suites
{
    public static Suite[] All { get; } =
    [
        .. Part(
            "everyday",
            Meter.FromEmpty,
            typeof(LinqBody),
            typeof(RecordKey),
            typeof(PointKey),
            typeof(StringSuffixes),
            typeof(ArrayPassedDown),
            typeof(SparseKeys),
            typeof(SmallProblems),
            typeof(ShortLivedObjects),
            typeof(ConcurrentMisses),
            typeof(AsyncMisses),
            typeof(MutualRecursion),
            typeof(InstanceMethod),
            typeof(EnumKey),
            typeof(TupleKey),
            typeof(DictionaryPassedDown),
            typeof(ImmutableArgument),
            typeof(BigIntegerResult),
            typeof(GraphPassedDown),
            typeof(GridPassedDown)),
        .. Part("recursion", Meter.FromEmpty, typeof(Subsequence), typeof(Knapsack), typeof(Scaling)),
        .. Part(
            "hits",
            Meter.Repeated,
            typeof(PlainHits),
            typeof(RecordHits),
            typeof(InstanceHits),
            typeof(PolicyHits),
            typeof(AsyncHits),
            typeof(ContentHits),
            typeof(TwoThreads),
            typeof(LargeCaches)),
        .. Part("growth", Meter.OwnTime, typeof(FirstCall)),
        .. Part("growth", Meter.FromEmpty, typeof(DeepRecursion)),
        .. Part("growth", Meter.OwnBytes, typeof(StackPath), typeof(ListPath), typeof(FileChain)),
        .. Part("memory", Meter.OwnBytes, typeof(PerEntry), typeof(PerObject)),
    ];

    private static IEnumerable<Suite> Part(string name, Meter meter, params Type[] classes) =>
        classes.Select(type => new Suite(name, type, meter));
}
