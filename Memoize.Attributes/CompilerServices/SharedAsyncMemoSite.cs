using System.ComponentModel;
using System.Diagnostics;
using Memoize.Sharing;

namespace Memoize.CompilerServices;

/// <summary>The site of a distributed method that returns a task. Its hits are those of any other site.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TResult">The awaited result.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class SharedAsyncMemoSite<TKey, TResult>(SiteOptions options)
    : AsyncMemoSite<TKey, TResult>(options), ISharedSite
    where TKey : struct, IMemoKey<TKey>
{
    private SharedMember? _member;

    SharedMember ISharedSite.Member => Member;

    // Made on first use, because the base constructor has already listed this site for other threads.
    private SharedMember Member => LazyInitializer.EnsureInitialized(ref _member, () => new(this, typeof(TResult)))!;

    /// <summary>Handles a miss: asks the shared level, then runs the body.</summary>
    public Task<TResult> RunAsync(
        object? instance, TKey key, CancellationToken token, MemoCall<Task<TResult>> call, object?[] keyValues) =>
        RunAsync(instance, key, token, new Call(Member, call, keyValues));

    [StackTraceHidden]
    private sealed class Call(SharedMember member, MemoCall<Task<TResult>> body, object?[] keyValues)
        : MemoCall<Task<TResult>>
    {
        public override Task<TResult> Invoke(CancellationToken token) => member.Begin(keyValues) is var (level, run)
            ? level.RunAsync(run, [StackTraceHidden] () => body.Invoke(token), token)
            : body.Invoke(token);

        protected internal override object? Probe() => body.Probe();
    }
}
