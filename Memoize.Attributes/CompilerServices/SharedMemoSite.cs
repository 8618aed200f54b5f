using System.ComponentModel;
using System.Diagnostics;
using Memoize.Sharing;

namespace Memoize.CompilerServices;

/// <summary>The site of a distributed method. Its hits are those of any other site.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class SharedMemoSite<TKey, TValue>(SiteOptions options) : MemoSite<TKey, TValue>(options), ISharedSite
    where TKey : struct, IMemoKey<TKey>
{
    private SharedMember? _member;

    SharedMember ISharedSite.Member => Member;

    // Made on first use, because the base constructor has already listed this site for other threads.
    private SharedMember Member => LazyInitializer.EnsureInitialized(ref _member, () => new(this, typeof(TValue)))!;

    /// <summary>Handles a miss: asks the shared level, then runs the body.</summary>
    public TValue Run(
        object? instance, TKey key, CancellationToken token, MemoCall<TValue> call, object?[] keyValues) =>
        Run(instance, key, token, new Call(Member, call, keyValues));

    [StackTraceHidden]
    private sealed class Call(SharedMember member, MemoCall<TValue> body, object?[] keyValues) : MemoCall<TValue>
    {
        public override TValue Invoke(CancellationToken token) => member.Begin(keyValues) is var (level, run)
            ? level.Run(run, [StackTraceHidden] () => body.Invoke(token), token)
            : body.Invoke(token);

        protected internal override object? Probe() => body.Probe();
    }
}
