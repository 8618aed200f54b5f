namespace Benchmarks.Harness;

/// <summary>Makes a benchmark a row of the report, as a ratio to a peer in the same class.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class RowAttribute(string work, string? peer = null) : Attribute
{
    public string Work => work;

    /// <summary>The name of the peer's benchmark method; null if the figure stands alone.</summary>
    public string? Peer => peer;

    /// <summary>The highest ratio aimed for; zero if there is none.</summary>
    public double Target { get; set; }

    /// <summary>The most bytes aimed for; zero if there is no such target.</summary>
    public int TargetBytes { get; set; }

    public bool IsInMean { get; set; }

    /// <summary>The peer solves another problem. Otherwise both must return the same.</summary>
    public bool AnswersDiffer { get; set; }
}
