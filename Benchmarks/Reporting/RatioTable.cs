namespace Benchmarks.Reporting;

/// <summary>Measures the selected rows in several processes, and reports the medians.</summary>
internal static class RatioTable
{
    private const double MeanTarget = 1;

    public static string? Of(Suite[] suites, Options options)
    {
        var results = Measure(suites, options);
        var lines = results.Select(Line).ToList();
        var averaged = results.FindAll(result => result.Row.Spec.IsInMean);
        var wanted = suites.Sum(suite => suite.Rows().Count(row => row.Spec.IsInMean));
        if (wanted > 0 && averaged.Count == wanted)
        {
            var mean = Math.Exp(averaged.Average(result => Math.Log(result.Median.Ratio)));
            lines.Insert(
                results.IndexOf(averaged[^1]) + 1,
                ["**Geometric mean of the above**", "", "", $"**{mean:0.00}×**", "", Verdict(mean, MeanTarget, "×")]);
        }

        return lines.Count == 0
            ? null
            : MarkdownTable.Of(["Work", "Memoize", "Peer", "Ratio", "Range", "Target"], lines);
    }

    private static List<Result> Measure(Suite[] suites, Options options)
    {
        var results = (
            from suite in suites
            from row in suite.Rows().Index()
            where options.Selects(row.Item.Spec.Work, $"{suite.Class.Name}.{row.Item.Ours.Name}")
            select new Result(suite, row.Index, row.Item, [])).ToList();

        // A row's processes lie far apart in time, so that one slow spell of the machine cannot move its median.
        for (var process = 1; process <= options.Processes; process++)
        {
            foreach (var rows in results.GroupBy(result => result.Suite))
            {
                Console.Error.WriteLine($"{rows.Key.Class.Name}, process {process} of {options.Processes}");
                var samples = SuiteProcess.Measure(rows.Key, rows.Select(row => row.Index), options.IsFullLength);
                foreach (var (row, sample) in rows.Zip(samples))
                {
                    row.Samples.Add(sample);
                }
            }
        }

        return results;
    }

    private static string[] Line(Result result)
    {
        var (row, median) = (result.Row, result.Median);
        var ratios = result.Samples.ConvertAll(sample => sample.Ratio);
        var hasRatio = row.Peer is not null && !double.IsNaN(median.Ratio);
        return
        [
            row.Spec.Work,
            Describe(median.Ours, result.Suite.Meter),
            row.Peer is null ? "" : $"{row.PeerName}: {Describe(median.Peer, result.Suite.Meter)}",
            hasRatio ? $"{median.Ratio:0.00}×" : "",
            hasRatio ? $"{ratios.Min():0.00} to {ratios.Max():0.00}" : "",
            row.Spec.TargetBytes > 0
                ? Verdict(Math.Round(median.Ours.Bytes), row.Spec.TargetBytes, " B")
                : Verdict(median.Ratio, row.Spec.Target, "×"),
        ];
    }

    private static string Verdict(double figure, double target, string unit) =>
        target == 0 ? "" : $"≤ {target}{unit}{(Math.Round(figure, 2) <= target ? "" : ", **missed**")}";

    private static string Describe(Cost cost, Meter meter) => meter switch
    {
        Meter.OwnTime => Time(cost.Nanoseconds),
        Meter.OwnBytes => double.IsNaN(cost.Bytes) ? "not cached" : Size(cost.Bytes),
        _ => $"{Time(cost.Nanoseconds)}, {Size(cost.Bytes)}",
    };

    private static string Time(double nanoseconds) => nanoseconds switch
    {
        < 1e4 => $"{nanoseconds:0.0} ns",
        < 1e6 => $"{nanoseconds / 1e6:0.00} ms",
        < 1e8 => $"{nanoseconds / 1e6:0.0} ms",
        _ => $"{nanoseconds / 1e6:0} ms",
    };

    private static string Size(double bytes) => bytes switch
    {
        < 1e4 => $"{bytes:0} B",
        < 1e6 => $"{bytes / 1e3:0} kB",
        _ => $"{bytes / 1e6:0.0} MB",
    };

    private sealed record Result(Suite Suite, int Index, Row Row, List<Sample> Samples)
    {
        public Sample Median => Sample.Median(Samples);
    }
}
