using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Loading;

namespace Memoize.CompilerServices;

/// <summary>One call of a synchronous method that missed.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public struct MemoLoad<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    internal SyncLoad<TKey, TValue> State;

    /// <summary>The answer, when the body need not run.</summary>
    public readonly TValue Result => State.Result;

    /// <summary>The token to pass to the body.</summary>
    public readonly CancellationToken Token => State.Token;

    /// <summary>
    /// Notes the body's exception from a filter, and declines it. Catching and rethrowing at every level of a deep
    /// recursion would take quadratic time, and more stack than is left.
    /// </summary>
    /// <returns>False.</returns>
    public bool Observe(object exception)
    {
        State.Error = exception as Exception;
        return false;
    }

    /// <summary>Ends a load whose body threw.</summary>
    public readonly void Abandon() => State.Abandon();

    /// <summary>Ends a load whose body returned, and gives the caller's result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue Complete(MethodTraits traits, TValue value) => State.Complete(traits, value);
}
