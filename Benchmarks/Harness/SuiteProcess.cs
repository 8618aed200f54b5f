using System.Globalization;

namespace Benchmarks.Harness;

/// <summary>Both ends of measuring some rows of a suite in a new process.</summary>
internal static class SuiteProcess
{
    public const string Switch = "--suite";

    private const int FullLengthFactor = 5;

    public static Sample[] Measure(Suite suite, IEnumerable<int> rows, bool isFullLength)
    {
        var factor = isFullLength ? FullLengthFactor : 1;
        var lines = ChildProcess.Run([Switch, suite.Class.Name, $"{factor}", .. rows.Select(row => $"{row}")]);
        return Array.ConvertAll(lines, Sample.FromLine);
    }

    public static void Serve(string[] request)
    {
        var suite = Suites.All.Single(suite => suite.Class.Name == request[0]);
        var numbers = Array.ConvertAll(request[1..], text => int.Parse(text, CultureInfo.InvariantCulture));
        var rows = Array.ConvertAll(numbers[1..], at => suite.Rows()[at]);
        foreach (var sample in new Rounds(suite, rows).Measure(factor: numbers[0]))
        {
            Console.WriteLine(sample.ToLine());
        }
    }
}
