namespace Memoize.Loading;

/// <summary>An edge of the <see cref="WaitGraph"/>: a caller that waits for a load.</summary>
/// <param name="target">The load waited for.</param>
/// <param name="context">The body that the caller is inside, if any.</param>
/// <param name="stack">The caller's stack, if the wait blocks it.</param>
internal sealed class Wait(SharedLoad target, LoadContext? context, LoadStack? stack) : IDisposable
{
    public SharedLoad Target => target;

    public LoadContext? Context => context;

    public LoadStack? Stack => stack;

    /// <summary>A caller that is inside no load cannot be part of a cycle.</summary>
    public bool HoldsUpLoads { get; } = context is not null || stack is { Depth: > 0 };

    public void Dispose() => WaitGraph.Remove(this);
}
