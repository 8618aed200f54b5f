namespace Benchmarks.Harness;

/// <summary>What one operation took. A figure that was not measured is zero.</summary>
internal readonly record struct Cost(double Nanoseconds, double Bytes)
{
    /// <summary>The figure that a ratio compares.</summary>
    public double Compared => Nanoseconds > 0 ? Nanoseconds : Bytes;

    public static Cost Median(IReadOnlyCollection<Cost> costs) =>
        new(costs.Median(cost => cost.Nanoseconds), costs.Median(cost => cost.Bytes));
}
