namespace Benchmarks.Harness;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class BenchmarkAttribute : Attribute
{
    /// <summary>What the report calls this benchmark where it is the peer.</summary>
    public string Description { get; set; } = "";

    /// <summary>The time and the bytes of a call are divided by this.</summary>
    public int Operations { get; set; } = 1;
}
