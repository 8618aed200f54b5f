using System.ComponentModel;
using System.Diagnostics;

namespace Memoize.CompilerServices;

/// <summary>The first release's <see cref="MemoLoad{TKey, TValue}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public struct MemoRun<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    internal MemoLoad<TKey, TValue> Load;
    internal MethodTraits Traits;

    /// <inheritdoc cref="MemoLoad{TKey, TValue}.Result"/>
    public readonly TValue Result => Load.Result;

    /// <inheritdoc cref="MemoLoad{TKey, TValue}.Token"/>
    public readonly CancellationToken Token => Load.Token;

    /// <inheritdoc cref="MemoLoad{TKey, TValue}.Observe"/>
    public bool Observe(object exception) => Load.Observe(exception);

    /// <inheritdoc cref="MemoLoad{TKey, TValue}.Abandon"/>
    public readonly void Abandon() => Load.Abandon();

    /// <inheritdoc cref="MemoLoad{TKey, TValue}.Complete"/>
    public readonly TValue Complete(TValue value) => Load.Complete(Traits, value);
}
