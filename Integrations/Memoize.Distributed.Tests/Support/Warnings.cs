using System.Collections.Concurrent;
using System.Diagnostics;

namespace Memoize.Distributed.Tests.Support;

/// <summary>Collects the trace until it is disposed.</summary>
internal sealed class Warnings : TraceListener
{
    private readonly ConcurrentQueue<string> _lines = [];

    public Warnings() => Trace.Listeners.Add(this);

    /// <summary>Whether it throws, as a listener does whose disk is full.</summary>
    public bool Fails { get; set; }

    public IEnumerable<string> Lines => _lines;

    public IEnumerable<string> With(string text) => _lines.Where(line => line.Contains(text, StringComparison.Ordinal));

    public override void Write(string? message)
    {
    }

    public override void WriteLine(string? message) =>
        _lines.Enqueue(Fails ? throw new IOException("The disk is full.") : message ?? "");

    protected override void Dispose(bool disposing)
    {
        Trace.Listeners.Remove(this);
        base.Dispose(disposing);
    }
}
