using System.Collections.Concurrent;
using System.Diagnostics;

namespace Tests.Metrics;

/// <summary>The warnings that name a test's class.</summary>
internal sealed class LogLines : TraceListener
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly string _about;

    public LogLines(string about)
    {
        _about = about;
        Trace.Listeners.Add(this);
    }

    public Action? OnLine { get; set; }

    public IReadOnlyCollection<string> All => _lines;

    public void AssertOneWith(params string[] parts)
    {
        var line = Assert.Single(_lines);
        Assert.All(parts, part => Assert.Contains(part, line));
    }

    public override void Write(string? message) => WriteLine(message);

    public override void WriteLine(string? message)
    {
        if (message?.Contains(_about, StringComparison.Ordinal) == true)
        {
            _lines.Enqueue(message);
            OnLine?.Invoke();
        }
    }

    protected override void Dispose(bool disposing)
    {
        Trace.Listeners.Remove(this);
        base.Dispose(disposing);
    }
}
