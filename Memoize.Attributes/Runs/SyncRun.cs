using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Sequences;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>A synchronous call on the full miss path, which blocks while another caller runs the body.</summary>
[StackTraceHidden]
internal sealed class SyncRun<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private Run<TKey, TValue> _run;
    private LentToken? _lentToken;
    private bool _isRefresh;

    /// <summary>The answer, when the body need not run.</summary>
    public TValue Result { get; private set; } = default!;

    /// <summary>The token to pass to the body.</summary>
    public CancellationToken Token { get; private set; }

    public static SyncRun<TKey, TValue> Resume(Run<TKey, TValue> claimed)
    {
        claimed.Enter();
        return new() { _run = claimed, _isRefresh = true };
    }

    public void Fail(Exception? error)
    {
        Leave();
        _run.Fail(error, Token);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public TValue Complete(TValue value) =>
        _isRefresh ? Succeed(value) : _run.Site.CopyForCaller(_run.Instance, Succeed(value));

    /// <returns>True if the caller must run the body.</returns>
    public bool Begin(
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

    private TValue Succeed(TValue value)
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

    private void Leave()
    {
        _run.Leave();
        _lentToken?.Unlink();
    }
}
