using System.ComponentModel;
using System.Diagnostics;
using Memoize.Dependencies;
using Memoize.Runs;
using Memoize.Sequences;
using Memoize.Tables;

namespace Memoize.CompilerServices;

/// <summary>One call of a synchronous method that missed. It lives on the caller's stack.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public struct MemoRun<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private Run<TKey, TValue> _run;
    private Exception? _error;
    private LentToken? _lentToken;

    /// <summary>The answer, when the body need not run.</summary>
    public TValue Result { get; private set; }

    /// <summary>The token to pass to the body.</summary>
    public CancellationToken Token { get; private set; }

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
        Leave();
        _run.Fail(_error, Token);
    }

    /// <summary>Ends a run whose body returned, and gives the caller's result.</summary>
    public readonly TValue Complete(TValue value) => _run.Site.CopyForCaller(_run.Instance, Succeed(value));

    internal static MemoRun<TKey, TValue> Resume(Run<TKey, TValue> claimed)
    {
        claimed.Enter();
        return new() { _run = claimed };
    }

    internal bool Begin(
        MemoSite<TKey, TValue> site, object? instance, TKey key, MemoCall<TValue>? call, CancellationToken token)
    {
        _run.Locate(site, instance, key);
        var found = default(Acquisition<TValue>);
        var step = _run.Acquire(call, ref found);
        if (step == Step.Wait)
        {
            step = WaitForOthers(call, ref found, token);
        }

        if (step == Step.Return)
        {
            Result = site.CopyForCaller(instance, found.Value);
            return false;
        }

        Token = token;
        if (site.Has(SiteTraits.Sequence) && _run.Table is not null)
        {
            _lentToken = new LentToken(token);
            Token = _lentToken.Token;
        }

        _run.Enter();
        return true;
    }

    /// <summary>Runs the body as woven code would, and returns the result before it is copied.</summary>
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

        return Succeed(value);
    }

    private readonly TValue Succeed(TValue value)
    {
        Leave();
        _lentToken?.PassTo(value);
        return _run.Succeed(value, Token);
    }

    private Step WaitForOthers(MemoCall<TValue>? call, ref Acquisition<TValue> found, CancellationToken token)
    {
        var step = Step.Wait;
        while (step == Step.Wait)
        {
            var shared = found.Shared!;
            var joinedAt = DependencyGraph.Now;
            var verdict = WaitVerdict.MayWait;
            using (var wait = new Wait(shared, Frame.Current, ThreadRunner.Current))
            {
                verdict = WaitGraph.TryAdd(wait);
                if (verdict == WaitVerdict.MayWait)
                {
                    shared.Wait(_run.Site.Options.MaxWait, token);
                }
            }

            if (!shared.IsSettled)
            {
                _run.RunBeside(shared, verdict);
                return Step.RunBody;
            }

            step = _run.TryTake(shared, joinedAt, out found.Value) ? Step.Return : _run.Acquire(call, ref found);
        }

        return step;
    }

    private readonly void Leave()
    {
        _run.Leave();
        _lentToken?.Unlink();
    }
}
