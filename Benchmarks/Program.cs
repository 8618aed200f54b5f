using System.Globalization;
using Benchmarks.Build;
using Benchmarks.Footprint;
using Benchmarks.HitRatio;
using Benchmarks.Hits;
using Benchmarks.Recursion;
using Benchmarks.Reporting;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var words = args.ToList();
var isFullLength = words.Remove("--full");
string? traces = null;
if (words.IndexOf("--traces") is >= 0 and var at && at + 1 < words.Count)
{
    traces = words[at + 1];
    words.RemoveRange(at, 2);
}

var (quick, slow) = (Rounds.OfShortCalls, Rounds.OfLongCalls);
var parts = new OrderedDictionary<string, Func<string>>
{
    // The recursions come first, while no large cache slows the collector.
    ["recursion"] = () => new Subsequence().AllAgree() && new Knapsack().BothAgree()
        ? Timings.Measure(isFullLength, (typeof(Subsequence), slow), (typeof(Knapsack), slow), (typeof(Scaling), slow))
        : throw new InvalidOperationException("The solutions disagree."),
    ["hits"] = () => Timings.Measure(
        isFullLength,
        (typeof(PlainHits), quick),
        (typeof(InstanceHits), quick),
        (typeof(PolicyHits), quick),
        (typeof(AsyncHits), quick),
        (typeof(ContentHits), quick),
        (typeof(TwoThreads), quick),
        (typeof(LargeCaches), slow)),
    ["memory"] = Memory.Measure,
    ["hit-ratio"] = () => HitRatios.Measure(traces),
    ["build"] = BuildTime.Measure,
};
if (words.Find(word => !parts.ContainsKey(word)) is { } unknown)
{
    Console.Error.WriteLine(
        $"Cannot use '{unknown}'. Usage: [{string.Join("] [", parts.Keys)}] [--traces FOLDER] [--full]");
    return 2;
}

if (traces is not null && (!Directory.Exists(traces) || Directory.GetFiles(traces, "*.txt.gz").Length == 0))
{
    Console.Error.WriteLine($"'{traces}' holds no traces. Name a folder of *.txt.gz files with one integer per line.");
    return 2;
}

var tables = parts.Where(part => words.Count == 0 || words.Contains(part.Key)).Select(part => part.Value()).ToList();
tables.ForEach(table => Console.WriteLine($"{Environment.NewLine}{table}"));
return 0;
