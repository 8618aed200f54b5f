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
    private sealed class Call(SharedMember member, MemoCall<TValue> body, object?[] keyValues) : MemoCall<TValue>
    {
        public override TValue Invoke(CancellationToken token) => member.Begin(keyValues) is var (level, run)
            ? level.Run(run, [StackTraceHidden] () => body.Invoke(token), token)
            : body.Invoke(token);

        protected internal override object? Probe() => body.Probe();
    }
}
