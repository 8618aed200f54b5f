using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Takes a call of an asynchronous method through the miss path.</summary>
/// <remarks>
/// Nothing here returns to the caller's synchronization context, so a caller that blocks on the task can only deadlock
/// where the body itself would. A failed task is passed on as it is, with all its exceptions.
/// </remarks>
[StackTraceHidden]
internal sealed class AsyncLoad<TKey, TResult>(
    Member member, object? instance, TKey key, MemoCall<Task<TResult>> call, CancellationToken token)
    where TKey : struct, IMemoKey<TKey>
{
    private Load<TKey, Task<TResult>> _load;
    private TKey _key = key;
    private CancellationToken _bodyToken;
    private CancellationTokenRegistration _watch;
    private Task<TResult>? _body;
    private Promise<TResult>? _promise;
    private ExecutionContext? _flow;
    private bool _hasCallerGoneOn;

    public Task<TResult> Start()
    {
        if (_load.Locate(member, instance, _key, out var hit))
        {
            return hit;
        }

        _key = _load.EndProbe(member, _key);
        return Acquire();
    }

    private static Task<TResult> Reload(Load<TKey, Task<TResult>> claimed, MemoCall<Task<TResult>> call) =>
        new AsyncLoad<TKey, TResult>(claimed.Cache!.Member, instance: null, key: default, call, token: default)
        {
            _load = claimed,
        }.RunBody(CancellationToken.None);

    /// <summary>Looking marks a failure as observed, so it looks only where others may wait for this thread.</summary>
    private bool WasInterrupted(Task failed) =>
        !_hasCallerGoneOn && _load.Cache?.Parts?[_load.Slot] is SharedLoad
        && failed.Exception?.InnerException is ThreadInterruptedException;

    private Task<TResult> Acquire()
    {
        if (_load.Acquire(MethodTraits.Async, _key, out var hit, out var joined))
        {
            return _load.Cache is not null && token.CanBeCanceled ? RunForAllCallers() : RunBody(token);
        }

        if (hit.IsRefreshDue)
        {
            new Refresh<TKey, Task<TResult>>(_load.Cache!, _key, hit.Conditions!, call, Reload).Start();
        }

        return joined is null ? CopyOf(hit.Value) : Join(joined);
    }

    /// <summary>
    /// The body gets a token of its own, so that this caller can leave without stopping it for the others. It may block
    /// on that token, so the caller's is watched first.
    /// </summary>
    private Task<TResult> RunForAllCallers()
    {
        SharedLoad<Task<TResult>> shared;
        using (_load.Cache!.Lock())
        {
            shared = Claims<TKey, Task<TResult>>.ShareLocked(_load.Cache, _load.Slot);
        }

        (shared.Cancellation, _promise) = (new(), new());
        var bodyToken = token.IsCancellationRequested ? token : shared.Cancellation.Token;
        _watch = token.Register(() =>
        {
            try
            {
                _load.Desert(shared);
            }
            finally
            {
                _promise.TrySetCanceled(token);
            }
        });

        var task = RunBody(bodyToken);
        return task is { IsCanceled: true } && token.IsCancellationRequested ? Task.FromCanceled<TResult>(token) : task;
    }

    private Task<TResult> RunBody(CancellationToken bodyToken)
    {
        Exception? error = null;
        (_bodyToken, _flow) = (bodyToken, AsyncFlow.Current);
        _load.Enter(MethodTraits.Async);
        try
        {
            _body = call.Invoke(bodyToken);
        }
        catch (Exception thrown) when ((error = thrown) is null)
        {
            throw;
        }
        finally
        {
            _load.Leave();
            if (_body is null)
            {
                _watch.Withdraw(token);
                _load.Fail(error, bodyToken);
            }
        }

        if (_body is not { IsCompleted: false } running)
        {
            return _body is null ? null! : End(_body);
        }

        _hasCallerGoneOn = true;
        _promise ??= new();
        running.WhenEnded(EndLater, needsFlow: _flow is null);
        return _promise.Outcome;
    }

    /// <summary>
    /// A deep recursion that unwinds through its awaits fills the stack with continuations. It changes threads before
    /// the stack guard would refuse the calls that they make.
    /// </summary>
    private void EndLater()
    {
        if (StackGuard.IsLow())
        {
            _ = Task.Run(EndInFlow, CancellationToken.None);
        }
        else
        {
            EndInFlow();
        }
    }

    private void EndInFlow()
    {
        if (_flow is null)
        {
            KeepPromise();
        }
        else
        {
            ExecutionContext.Run(_flow, static load => ((AsyncLoad<TKey, TResult>)load!).KeepPromise(), this);
        }
    }

    private void KeepPromise()
    {
        Task<TResult> result;
        try
        {
            result = End(_body!);
        }
        catch (Exception error)
        {
            result = Task.FromException<TResult>(error);
        }

        if ((_bodyToken != token && token.IsCancellationRequested) || !_promise!.TryEndAs(result))
        {
            // The caller has left, so nobody else will observe a failure.
            _ = result.Exception;
            _promise!.TrySetCanceled(token);
        }
    }

    private Task<TResult> End(Task<TResult> finished)
    {
        _watch.Withdraw(token);
        if (finished.Status != TaskStatus.RanToCompletion)
        {
            var isPrivate = _bodyToken.IsCancellationRequested || WasInterrupted(finished);
            var kind = isPrivate ? OutcomeKind.Private : OutcomeKind.Unstorable;
            return _load.End(new() { Kind = kind, Value = StackGuard.ShortenTrace(LoadStack.Current, finished) });
        }

        // A refresh checks its arguments for itself, and has no caller.
        var isRefresh = _load.Details?.Refreshes is not null;
        if (_hasCallerGoneOn && !isRefresh && _load.Cache is not null
            && ArgumentCheck.FindChange(call, _key) is { } change)
        {
            Warning.Write("A result of {0} was not stored: {1}", member.Options.Name, change);
            return CopyOf(_load.End(new() { Kind = OutcomeKind.Private, Value = finished }));
        }

        // A task of our own, because the body's may hold its state, or be disposed by whoever made it.
        var result = _load.Succeed(Task.FromResult(finished.Result), _bodyToken);
        return isRefresh ? result : CopyOf(result);
    }

    private Task<TResult> Join(SharedLoad<Task<TResult>> shared)
    {
        var wait = new Wait(shared, LoadContext.Current, stack: null);
        var verdict = WaitGraph.TryAdd(wait);
        if (verdict == WaitVerdict.MayWait && member.Options.MaxWait > 0)
        {
            return WaitThenContinue(shared, wait, DependencyGraph.Now).Unwrap();
        }

        wait.Dispose();
        return RunBeside(shared, verdict);
    }

    private async Task<Task<TResult>> WaitThenContinue(SharedLoad<Task<TResult>> shared, Wait wait, long joinedAt)
    {
        _hasCallerGoneOn = true;
        bool isSettled;
        using (wait)
        {
            try
            {
                isSettled = await shared.WaitAsync(member.Options.MaxWait, token).ConfigureAwait(false);
            }
            catch (OperationCanceledException)
            {
                _load.Desert(shared);
                throw;
            }
        }

        _load.Stack = LoadStack.Current;
        if (!isSettled)
        {
            return RunBeside(shared, WaitVerdict.MayWait);
        }

        _load.Desert(shared);
        return _load.TryTake(shared, joinedAt, out var task) ? CopyOf(task) : Acquire();
    }

    /// <summary>
    /// Until its own body ends this caller still counts as one of the shared load's, or it could not store. One that
    /// the shared load waits for does not: its token comes from that load, which could then never be cancelled.
    /// </summary>
    private Task<TResult> RunBeside(SharedLoad<Task<TResult>> shared, WaitVerdict verdict)
    {
        if (verdict != WaitVerdict.MayWait)
        {
            _load.Desert(shared);
            _load.RunBeside(shared, verdict, instance);
            return RunBody(token);
        }

        var joined = _load;
        Task<TResult>? task = null;
        try
        {
            _load.RunBeside(shared, verdict, instance);
            return task = RunBody(token);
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

    private Task<TResult> CopyOf(Task<TResult> task) =>
        task.Status == TaskStatus.RanToCompletion ? Hits.CopyForCaller(member, instance, task) : task;
}
