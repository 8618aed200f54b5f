using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Runs;

namespace Memoize.CompilerServices;

/// <summary>What the stub of a method that returns a task calls. Its entries are completed tasks.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TResult">The awaited result.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class AsyncMemoSite<TKey, TResult> : MemoSite<TKey, Task<TResult>>
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Registers the method. It runs no user code.</summary>
    protected AsyncMemoSite(SiteOptions options)
        : base(options, isAsync: true)
    {
    }

    /// <summary>Serves every hit, because woven code allocates before it calls <see cref="RunAsync"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public new bool TryGet(SiteTraits traits, object? instance, object? tables, TKey key, out Task<TResult> value) =>
        TryHit(traits, instance, tables, key, out value) || TryGetAnywhere(instance, key, out value);

    /// <summary>Handles a miss.</summary>
    public Task<TResult> RunAsync(object? instance, TKey key, CancellationToken token, MemoCall<Task<TResult>> call)
    {
        if (ShouldGrow())
        {
            return RunOnFreshStack(instance, key, call, token);
        }

        var run = default(Run<TKey, Task<TResult>>);
        run.Locate(this, instance, key);
        return new AsyncRun<TKey, TResult>(run, call, token).Start();
    }

    /// <summary>Calls the method that <c>Copy</c> names.</summary>
    protected virtual TResult CopyResult(object? instance, TResult result) => throw NotWovenFor("a Copy method");

    /// <inheritdoc/>
    protected sealed override Task<TResult> Copy(object? instance, Task<TResult> value) =>
        value.Status == TaskStatus.RanToCompletion ? Task.FromResult(CopyResult(instance, value.Result)) : value;

    internal sealed override Task Refresh(Run<TKey, Task<TResult>> run, MemoCall<Task<TResult>> call) =>
        new AsyncRun<TKey, TResult>(run, call, CancellationToken.None).Refresh();

    private Task<TResult> RunOnFreshStack(
        object? instance, TKey key, MemoCall<Task<TResult>> call, CancellationToken token) =>
        FreshStack.Run(this, () => RunAsync(instance, key, token, call));
}
