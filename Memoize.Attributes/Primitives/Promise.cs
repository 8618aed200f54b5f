namespace Memoize.Primitives;

/// <summary>A task that will end exactly as another one has, with all its exceptions; or be cancelled first.</summary>
internal sealed class Promise<TResult>
#if NET9_0_OR_GREATER
    : TaskCompletionSource<TResult>
{
    public Task<TResult> Outcome => Task;

    public bool TryEndAs(Task<TResult> finished) => TrySetFromTask(finished);
}
#else
    : TaskCompletionSource<Task<TResult>>
{
    public Promise() => Outcome = Task.Unwrap();

    public Task<TResult> Outcome { get; }

    public bool TryEndAs(Task<TResult> finished) => TrySetResult(finished);
}
#endif
