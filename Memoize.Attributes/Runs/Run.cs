using System.Diagnostics;
using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>
/// One call's way through the miss path, for synchronous and asynchronous methods alike: <see cref="Locate"/>, then
/// <see cref="Acquire"/> until it has a value or runs the body between <see cref="Enter"/> and <see cref="Leave"/>,
/// and then <see cref="Succeed"/> or <see cref="Fail"/>. It never waits; its users do.
/// </summary>
[StackTraceHidden]
internal struct Run<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    public MemoSite<TKey, TValue> Site;
    public object? Instance;

    /// <summary>Null if the call is uncached.</summary>
    public Table<TKey, TValue>? Table;

    private World _world;
    private ThreadRunner _thread;
    private Frame? _frame;
    private CallScope? _openedCall;
    private List<object>? _weakKeys;
    private SharedRun<TValue>? _rivalOf;
    private Refresh<TKey, TValue>? _refresh;
    private TKey _key;
    private uint _hash;
    private int _claim;
    private bool _hasClaim;

    public readonly bool HasClaim => _hasClaim;

    private readonly Runner Runner => (Runner?)_frame ?? _thread;

    /// <summary>Takes over a solo run whose body has been left, in order to end it.</summary>
    public static Run<TKey, TValue> TakeOver(Table<TKey, TValue> table, Frame frame, int claim) =>
        new() { Table = table, _world = table.World, _frame = frame, _claim = claim, _hasClaim = true };

    /// <summary>Finds the call's table, and ends its probe.</summary>
    public void Locate(MemoSite<TKey, TValue> site, object? instance, TKey probe)
    {
        Site = site;
        Instance = instance;
        _thread = ThreadRunner.Current;
        StackGuard.Ensure(_thread, site);
        _world = Placement.WorldOf(site, out var isDisabled);
        var table = isDisabled ? null : Placement.Find(site, instance, _world, create: true);
        if (table is null && !isDisabled && site.Has(SiteTraits.CallLifetime))
        {
            _openedCall = new CallScope(site, _world, instance, CallScope.Innermost(site));
            table = _openedCall.Table(instance, create: true);
        }

        if (table is null || !probe.IsUsable)
        {
            probe.Release();
            table?.CountMiss();
            return;
        }

        if (site.Has(SiteTraits.WeakKeys))
        {
            probe.AddWeakTargets(_weakKeys = []);
        }

        Table = MemoSite<TKey, TValue>.Typed(table);
        _hash = Table.HashOf(probe);
        _key = probe.Keep();
    }

    /// <param name="call">The body, if the method has <c>RefreshAfter</c>.</param>
    /// <param name="found">The value to return, or the run to wait for.</param>
    public Step Acquire(MemoCall<TValue>? call, ref Acquisition<TValue> found)
    {
        while (true)
        {
            NewFrame();
            switch (Table?.Acquire(_key, _hash, Runner, ref found))
            {
                case null:
                    return Step.RunBody;
                case Acquired.Claim:
                    _claim = found.Slot;
                    _hasClaim = true;
                    return Step.RunBody;
                case Acquired.SharedRun when found.Shared!.Runner is Frame running && !running.HasCurrentInputs():
                    Desert(found.Shared);
                    break;
                case Acquired.SharedRun:
                    return Step.Wait;
                case Acquired.Entry when TryServe(call, ref found):
                    return Step.Return;
            }
        }
    }

    /// <summary>Claims a stored entry's key in order to replace it. Returns false if the entry has gone.</summary>
    public bool TryClaimRefresh(Refresh<TKey, TValue> refresh, EntryNote note)
    {
        _refresh = refresh;
        _thread = ThreadRunner.Current;
        _frame = new Frame(_world, parent: null) { Table = Table, Refreshes = note };
        _frame.Thread = Site.IsAsync ? null : _thread;
        _claim = Table!.ClaimRefresh(note, _frame);
        return _hasClaim = _claim >= 0;
    }

    /// <summary>
    /// Takes what a settled run left for a caller that joined it. Returns false if it must try again.
    /// </summary>
    /// <param name="shared">The run.</param>
    /// <param name="joinedAt">The dependency graph's time when the caller joined.</param>
    /// <param name="value">The result.</param>
    public readonly bool TryTake(SharedRun<TValue> shared, long joinedAt, out TValue value)
    {
        var outcome = shared.Outcome;
        value = outcome.Value;
        var wasStaleBeforeJoining = outcome.Dependency is { } inputs
            && !inputs.IsCurrent()
            && inputs.InvalidatedAt <= joinedAt;
        if (outcome.Kind == OutcomeKind.Private || wasStaleBeforeJoining || outcome.Note?.TryTakeUse(Table!) == false)
        {
            return false;
        }

        Frame.PassToCurrent(outcome.Dependency, _world);
        Table!.CountHitAnywhere();
        shared.Error?.Throw();
        return true;
    }

    /// <summary>Stops wanting a run. The last caller to do so cancels it.</summary>
    public readonly void Desert(SharedRun<TValue> shared)
    {
        if (Table!.Leave(shared))
        {
            shared.Cancellation?.CancelWithRoom();
        }
    }

    /// <summary>
    /// Prepares to run the body beside a run that cannot be waited for. Inside that very run the result is only a
    /// step towards the outer one, as it is in the unwoven method, and so it is not offered to the cache.
    /// </summary>
    public void RunBeside(SharedRun<TValue> shared, WaitVerdict verdict)
    {
        Table!.CountMiss();
        _rivalOf = verdict == WaitVerdict.OwnRun ? null : shared;
        Table = _rivalOf is null ? null : Table;
        NewFrame();
        if (_rivalOf is not null)
        {
            WaitGraph.AddRival(shared, Runner);
        }
    }

    public readonly SharedRun<TValue> ShareClaim() => Table!.Share(_claim);

    /// <summary>Call directly before the body, on its thread.</summary>
    public void Enter()
    {
        if (_frame is not null)
        {
            _thread = ThreadRunner.Current;
            _frame.Flow.Enter(_frame, Frame.Current);
        }
        else if (_openedCall is not null)
        {
            _thread.Calls = _openedCall;
        }

        _thread.Enter();
    }

    /// <summary>Call when the body has returned or thrown, on its thread. An async body may still be running.</summary>
    public readonly void Leave()
    {
        _thread.Leave();
        if (_frame is not null)
        {
            _frame.Flow.Leave();
        }
        else if (_openedCall is not null)
        {
            _thread.Calls = _openedCall.Outer;
        }
    }

    /// <summary>Ends the run with a result. Returns the one that the caller gets, which may be a rival's.</summary>
    /// <param name="value">What the body returned.</param>
    /// <param name="token">The body's token. A body that was cancelled may have returned half a result.</param>
    public readonly TValue Succeed(TValue value, CancellationToken token)
    {
        if (token.IsCancellationRequested || _refresh?.StillHasItsKey(Table!) == false)
        {
            return End(new Outcome<TValue> { Kind = OutcomeKind.Private, Value = value });
        }

        return End(new Outcome<TValue> { Kind = OutcomeKind.Storable, Value = value });
    }

    /// <summary>Whether the caller has left the arguments alone while an async body was away.</summary>
    public readonly bool StillHasItsKey(MemoCall<TValue> call)
    {
        // A refresh looks for itself, when it succeeds.
        if (Table is null || _refresh is not null
            || ArgumentCheck.FindChange(call, Table, _key, _hash) is not { } change)
        {
            return true;
        }

        Warning.Write("A result of {0} was not stored: {1}", Site.Options.Name, change);
        return false;
    }

    /// <summary>Ends the run with an exception, which the waiting callers get unless it is this caller's own.</summary>
    public readonly void Fail(Exception? error, CancellationToken token)
    {
        var isPrivate = token.IsCancellationRequested || !SharedRun.ConcernsAllCallers(error);
        End(isPrivate ? default : new Outcome<TValue> { Kind = OutcomeKind.Thrown, Error = error });
    }

    public readonly TValue End(Outcome<TValue> outcome)
    {
        EntryNote? note = null;
        var kind = outcome.Kind;
        try
        {
            // Until the note is written the outcome is private, so a clock that throws strands nobody.
            outcome.Kind = OutcomeKind.Private;
            outcome.Kind = Conditions.Apply(Table, _frame, _weakKeys, kind, ref outcome);
            note = outcome.Note;
        }
        finally
        {
            if (_hasClaim)
            {
                Table!.Publish(_claim, ref outcome, _frame?.Refreshes);
            }
            else if (_rivalOf is not null)
            {
                Table!.PublishAsRival(_rivalOf, ref outcome);
                WaitGraph.RemoveRival(_rivalOf, Runner);
            }

            _openedCall?.End();
        }

        if (outcome.Kind != OutcomeKind.Stored)
        {
            note?.Release();
            _frame?.Parent?.DependOn(outcome.Dependency, _world);
        }

        return outcome.Value;
    }

    private void NewFrame()
    {
        if (!Site.Has(SiteTraits.SelfContained))
        {
            _frame = new Frame(_world, Frame.Current) { Table = Table, Thread = Site.IsAsync ? null : _thread };
            _frame.Calls = _openedCall ?? _frame.Calls;
        }
    }

    private readonly bool TryServe(MemoCall<TValue>? call, ref Acquisition<TValue> found)
    {
        var serving = Table!.Serve(found.Slot, found.Note, ref found.Value, mayRefresh: true);
        if (serving == Serving.ServedAndRefresh)
        {
            new Refresh<TKey, TValue>(_key, _hash, call!).Start(this, found.Note!);
        }

        return serving != Serving.Refused;
    }
}
