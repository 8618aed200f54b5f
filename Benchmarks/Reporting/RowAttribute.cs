namespace Benchmarks.Reporting;

/// <summary>Makes a benchmark a row of the report, as a ratio to a peer in the same class.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class RowAttribute(string work, string peer) : Attribute
{
    public string Work => work;

    /// <summary>The name of the peer's benchmark method.</summary>
    public string Peer => peer;

    /// <summary>The highest ratio aimed for; zero if the row is only for information.</summary>
    public double Target { get; set; }
}
