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

    /// <summary>For an indexer's setter. A local key names no shared entry, so all of them go.</summary>
    public new void Forget(object? instance, TKey key)
    {
        base.Forget(instance, key);
        SharedMember.Cleared(this);
    }

    /// <summary>Drops all entries in all processes, for a property's setter.</summary>
    public new void ForgetAll(object? instance)
    {
        base.ForgetAll(instance);
        SharedMember.Cleared(this);
    }

    object?[] ISharedSite.KeyValuesOf(object? target, object?[] arguments) => KeyValues(target, arguments);

    /// <summary>Gives the values that the stub would make its key from, for boxed arguments.</summary>
    protected virtual object?[] KeyValues(object? target, object?[] arguments) =>
        throw NotWovenFor("support for Invalidate");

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
