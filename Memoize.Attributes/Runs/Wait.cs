namespace Memoize.Runs;

/// <summary>An edge of the <see cref="WaitGraph"/>: a caller that waits for a run.</summary>
/// <param name="target">The run waited for.</param>
/// <param name="frame">The body that the caller is inside, if any.</param>
/// <param name="thread">The caller's thread, if the wait blocks it.</param>
internal sealed class Wait(SharedRun target, Frame? frame, ThreadRunner? thread) : IDisposable
{
    public SharedRun Target => target;

    public Frame? Frame => frame;

    public ThreadRunner? Thread => thread;

    /// <summary>A caller that is inside no run cannot be part of a cycle.</summary>
    public bool HoldsUpRuns { get; } = frame is not null || thread is { Depth: > 0 };

    public void Dispose() => WaitGraph.Remove(this);
}
