using System.ComponentModel;
using System.Diagnostics;

namespace Memoize.CompilerServices;

/// <summary>The first release's class for a distributed method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class SharedMemoSite<TKey, TValue>(SiteOptions options) : MemoSite<TKey, TValue>(options)
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Handles a miss: asks the shared level, then runs the body.</summary>
    public TValue Run(
        object? instance, TKey key, CancellationToken token, MemoCall<TValue> call, object?[] keyValues) =>
        Load(instance, key, token, call, keyValues);
}
