namespace Benchmarks.Harness;

/// <summary>How a turn of a benchmark is measured.</summary>
internal enum Meter
{
    /// <summary>Timed over as many calls as fill a few milliseconds.</summary>
    Repeated,

    /// <summary>Timed over one call, after the caches were cleared and the garbage collected.</summary>
    FromEmpty,

    /// <summary>The benchmark returns the nanoseconds that it measured itself.</summary>
    OwnTime,

    /// <summary>The benchmark returns the bytes that it measured itself. One round is enough.</summary>
    OwnBytes,
}
