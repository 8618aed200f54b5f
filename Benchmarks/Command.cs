using System.Globalization;
using Benchmarks.Build;
using Benchmarks.HitRatio;
using Benchmarks.Reporting;

namespace Benchmarks;

internal static class Command
{
    public static int Run(string[] arguments)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (arguments is [SuiteProcess.Switch, .. var request])
        {
            SuiteProcess.Serve(request);
            return 0;
        }

        string[] parts = [.. Suites.All.Select(suite => suite.Part).Distinct(), "hit-ratio", "build"];
        try
        {
            var options = Options.Parse(arguments, parts);
            var isEmpty = true;
            foreach (var table in options.Parts.Select(part => Measure(part, options)).OfType<string>())
            {
                Console.WriteLine($"{Environment.NewLine}{table}");
                isEmpty = false;
            }

            return isEmpty ? throw new UsageException("No row matches.") : 0;
        }
        catch (UsageException exception)
        {
            Console.Error.WriteLine(exception.Message);
            Console.Error.WriteLine($"Usage: [{string.Join("] [", parts)}] {Options.Usage}");
            return 2;
        }
    }

    private static string? Measure(string part, Options options) => part switch
    {
        "hit-ratio" => HitRatios.Measure(options),
        "build" => BuildTime.Measure(options),
        _ => RatioTable.Of([.. Suites.All.Where(suite => suite.Part == part)], options),
    };
}
