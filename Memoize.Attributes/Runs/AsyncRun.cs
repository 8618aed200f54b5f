using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>One call of an asynchronous method that missed.</summary>
/// <remarks>
/// Nothing here returns to the caller's synchronization context, so a caller that blocks on the task can only deadlock
/// where the body itself would. A failed task is passed on as it is, with all its exceptions.
/// </remarks>
[StackTraceHidden]
internal sealed class AsyncRun<TKey, TResult>(
    Run<TKey, Task<TResult>> run, MemoCall<Task<TResult>> call, CancellationToken token)
    where TKey : struct, IMemoKey<TKey>
{
    private Run<TKey, Task<TResult>> _run = run;
    private bool _hasCallerGoneOn;

    public Task<TResult> Start()
    {
        var found = default(Acquisition<Task<TResult>>);
        return _run.Acquire(call, ref found) switch
        {
            Step.Return => CopyOf(found.Value),
            Step.Wait => Join(found.Shared!),
            _ when _run.HasClaim && token.CanBeCanceled => RunForAllCallers(),
            _ => RunBody(token),
        };
    }

    /// <summary>Runs the body of a refresh, and returns the task that ends with it.</summary>
    public Task Refresh() => RunBody(CancellationToken.None, copies: false);

    /// <summary>
    /// The body gets a token of its own, so that this caller can leave without stopping it for the others.
    /// </summary>
    private Task<TResult> RunForAllCallers()
    {
        var shared = _run.ShareClaim();
        shared.Cancellation = new CancellationTokenSource();
        var bodyToken = token.IsCancellationRequested ? token : shared.Cancellation.Token;
        return CancellableWait.Around(() => RunBody(bodyToken), () => _run.Desert(shared), token);
    }

    private Task<TResult> RunBody(CancellationToken bodyToken, bool copies = true)
    {
        Task<TResult>? task = null;
        Exception? error = null;
        _run.Enter();
        try
        {
            task = call.Invoke(bodyToken);
        }
        catch (Exception thrown) when ((error = thrown) is null)
        {
            throw;
        }
        finally
        {
            _run.Leave();
            if (task is null)
            {
                _run.Fail(error, bodyToken);
            }
        }

        if (task is null)
        {
            return null!;
        }

        return task.IsCompleted ? End(task, copies, bodyToken) : EndLater(task, copies, bodyToken);
    }

    /// <summary>
    /// A deep recursion that unwinds through its awaits fills the stack with continuations. It changes threads before
    /// the stack guard would refuse the calls that they make.
    /// </summary>
    private Task<TResult> EndLater(Task<TResult> task, bool copies, CancellationToken bodyToken)
    {
        _hasCallerGoneOn = true;
        return task.ContinueWith(
                _ => StackGuard.IsLow() ? Task.Run(EndNow, CancellationToken.None) : EndNow(),
                CancellationToken.None,
                TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default)
            .Unwrap();

        Task<TResult> EndNow() => End(task, copies, bodyToken);
    }

    private Task<TResult> End(Task<TResult> finished, bool copies, CancellationToken bodyToken)
    {
        if (finished.Status != TaskStatus.RanToCompletion)
        {
            var kind = bodyToken.IsCancellationRequested ? OutcomeKind.Private : OutcomeKind.Unstorable;
            return _run.End(new() { Kind = kind, Value = finished });
        }

        if (_hasCallerGoneOn && !_run.StillHasItsKey(call))
        {
            return CopyOf(_run.End(new() { Kind = OutcomeKind.Private, Value = finished }));
        }

        // A task of our own, because the body's may hold its state, or be disposed by whoever made it.
        var result = _run.Succeed(Task.FromResult(finished.Result), bodyToken);
        return copies ? CopyOf(result) : result;
    }

    private Task<TResult> Join(SharedRun<Task<TResult>> shared)
    {
        var wait = new Wait(shared, Frame.Current, thread: null);
        var verdict = WaitGraph.TryAdd(wait);
        if (verdict == WaitVerdict.MayWait && _run.Site.Options.MaxWait > 0)
        {
            return WaitThenContinue(shared, wait, DependencyGraph.Now).Unwrap();
        }

        wait.Dispose();
        return RunBeside(shared, verdict);
    }

    private async Task<Task<TResult>> WaitThenContinue(SharedRun<Task<TResult>> shared, Wait wait, long joinedAt)
    {
        _hasCallerGoneOn = true;
        bool isSettled;
        using (wait)
        {
            try
            {
                isSettled = await shared.WaitAsync(_run.Site.Options.MaxWait, token).ConfigureAwait(false);
            }
            catch (OperationCanceledException)
            {
                _run.Desert(shared);
                throw;
            }
        }

        if (!isSettled)
        {
            return RunBeside(shared, WaitVerdict.MayWait);
        }

        _run.Desert(shared);
        return _run.TryTake(shared, joinedAt, out var task) ? CopyOf(task) : Start();
    }

    /// <summary>
    /// Until its own run ends this caller still counts as one of the shared run's, or it could not store. One that the
    /// shared run waits for does not: its token comes from that run, which could then never be cancelled.
    /// </summary>
    private Task<TResult> RunBeside(SharedRun<Task<TResult>> shared, WaitVerdict verdict)
    {
        if (verdict != WaitVerdict.MayWait)
        {
            _run.Desert(shared);
            _run.RunBeside(shared, verdict);
            return RunBody(token);
        }

        var joined = _run;
        Task<TResult>? task = null;
        try
        {
            _run.RunBeside(shared, verdict);
            task = RunBody(token);
            return task;
        }
        finally
        {
            (task ?? Task.CompletedTask).ContinueWith(
                _ => joined.Desert(shared),
                CancellationToken.None,
                TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }
    }

    private Task<TResult> CopyOf(Task<TResult> task) => _run.Site.CopyForCaller(_run.Instance, task);
}
