using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Runs;

namespace Memoize.CompilerServices;

/// <summary>
/// One call of a synchronous method that missed. It lies on the stack at every level of a recursion, so it is small.
/// </summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public struct MemoRun<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    internal SoloRun<TKey, TValue> Solo;

    /// <summary>Null if the run is solo.</summary>
    internal SyncRun<TKey, TValue>? Full;

    private Exception? _error;

    /// <summary>The answer, when the body need not run.</summary>
    public TValue Result { get; internal set; }

    /// <summary>The token to pass to the body.</summary>
    public readonly CancellationToken Token => Full?.Token ?? default;

    /// <summary>
    /// Notes the body's exception from a filter, and declines it. Catching and rethrowing at every level of a deep
    /// recursion would take quadratic time, and more stack than is left.
    /// </summary>
    /// <returns>False.</returns>
    public bool Observe(object exception)
    {
        _error = exception as Exception;
        return false;
    }

    /// <summary>Ends a run whose body threw.</summary>
    public readonly void Abandon()
    {
        if (Full is null)
        {
            Solo.Fail(_error);
        }
        else
        {
            Full.Fail(_error);
        }
    }

    /// <summary>Ends a run whose body returned, and gives the caller's result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue Complete(TValue value) => Full is null ? Solo.Succeed(value) : Full.Complete(value);

    /// <summary>Runs the body as woven code would.</summary>
    internal TValue Execute(MemoCall<TValue> call)
    {
        var hasReturned = false;
        TValue value;
        try
        {
            value = call.Invoke(Token);
            hasReturned = true;
        }
        catch (Exception thrown) when (Observe(thrown))
        {
            throw;
        }
        finally
        {
            if (!hasReturned)
            {
                Abandon();
            }
        }

        return Complete(value);
    }
}
