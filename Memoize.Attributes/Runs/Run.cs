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

    private World world;
    private ThreadRunner thread;
    private Frame? frame;
    private Frame? outerFrame;
    private CallScope? openedCall;
    private List<object>? weakKeys;
    private SharedRun<TValue>? rivalOf;
    private TKey key;
    private uint hash;
    private int claim;
    private bool hasClaim;

    public readonly bool HasClaim => hasClaim;

    /// <summary>Finds the call's table, and ends its probe.</summary>
    public void Locate(MemoSite<TKey, TValue> site, object? instance, TKey probe)
    {
        Site = site;
        Instance = instance;
        thread = ThreadRunner.Current;
        StackGuard.Ensure(thread, site);
        world = Placement.WorldOf(site, out var isDisabled);
        var table = isDisabled ? null : Placement.Find(site, instance, world, create: true);
        if (table is null && !isDisabled && site.Has(SiteTraits.CallLifetime))
        {
            openedCall = new CallScope(site, world, instance, CallScope.Innermost(site));
            table = openedCall.Table(instance, create: true);
        }

        if (table is null || !probe.IsUsable)
        {
            probe.Release();
            table?.CountMiss();
            return;
        }

        if (site.Has(SiteTraits.WeakKeys))
        {
            probe.AddWeakTargets(weakKeys = []);
        }

        Table = MemoSite<TKey, TValue>.Typed(table);
        hash = Table<TKey, TValue>.HashOf(probe);
        key = probe.Keep();
    }

    /// <param name="call">The body, if the method has <c>RefreshAfter</c>.</param>
    /// <param name="found">The value to return, or the run to wait for.</param>
    public Step Acquire(MemoCall<TValue>? call, ref Acquisition<TValue> found)
    {
        while (true)
        {
            NewFrame();
            switch (Table?.Acquire(key, hash, (Runner?)frame ?? thread, ref found))
            {
                case null:
                    return Step.RunBody;
                case Acquired.Claim:
                    claim = found.Slot;
                    hasClaim = true;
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
    public bool TryClaimRefresh(EntryNote note)
    {
        thread = ThreadRunner.Current;
        frame = new Frame(world, parent: null) { Table = Table, Refreshes = note };
        frame.Thread = Site.IsAsync ? null : thread;
        claim = Table!.ClaimRefresh(note, frame);
        return hasClaim = claim >= 0;
    }

    /// <summary>Takes what a settled run left for a caller that joined it. Returns false if it must try again.</summary>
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

        Frame.PassToCurrent(outcome.Dependency, world);
        Table!.CountHitAnywhere();
        shared.Error?.Throw();
        return true;
    }

    /// <summary>Stops wanting a run. The last caller to do so cancels it.</summary>
    public readonly void Desert(SharedRun<TValue> shared)
    {
        if (Table!.Leave(shared))
        {
            shared.Cancellation?.Cancel();
        }
    }

    /// <summary>
    /// Prepares to run the body beside a run that cannot be waited for. Inside that very run the result is only a
    /// step towards the outer one, as it is in the unwoven method, and so it is not offered to the cache.
    /// </summary>
    public void RunBeside(SharedRun<TValue> shared, WaitVerdict verdict)
    {
        Table!.CountMiss();
        rivalOf = verdict == WaitVerdict.OwnRun ? null : shared;
        Table = rivalOf is null ? null : Table;
        NewFrame();
    }

    public readonly SharedRun<TValue> ShareClaim() => Table!.Share(claim);

    /// <summary>Call directly before the body, on its thread.</summary>
    public void Enter()
    {
        if (frame is not null)
        {
            thread = ThreadRunner.Current;
            outerFrame = Frame.Current;
            Frame.Current = frame;
        }
        else if (openedCall is not null)
        {
            thread.Calls = openedCall;
        }

        thread.Enter();
    }

    /// <summary>Call when the body has returned or thrown, on its thread. An async body may still be running.</summary>
    public readonly void Leave()
    {
        thread.Leave();
        if (frame is not null)
        {
            Frame.Current = outerFrame;
        }
        else if (openedCall is not null)
        {
            thread.Calls = openedCall.Outer;
        }
    }

    /// <summary>Ends the run with a result. Returns the one that the caller gets, which may be a rival's.</summary>
    public readonly TValue Succeed(TValue value)
    {
        if (hasClaim && frame is null && openedCall is null && !Site.Has(TraitSets.Noted)
            && Table!.TryPublishAlone(claim, value))
        {
            return value;
        }

        return End(new Outcome<TValue> { Kind = OutcomeKind.Storable, Value = value });
    }

    /// <summary>Ends the run with an exception, which the waiting callers get unless it is this caller's own.</summary>
    public readonly void Fail(Exception? error, CancellationToken token)
    {
        var isPrivate = error is null or InsufficientExecutionStackException
            or ThreadInterruptedException or ThreadAbortException
            || (error is OperationCanceledException && token.IsCancellationRequested);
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
            outcome.Kind = Conditions.Apply(Table, frame, weakKeys, kind, ref outcome);
            note = outcome.Note;
        }
        finally
        {
            if (hasClaim)
            {
                Table!.Publish(claim, ref outcome, frame?.Refreshes);
            }
            else if (rivalOf is not null)
            {
                Table!.PublishAsRival(rivalOf, ref outcome);
            }

            openedCall?.End();
        }

        if (outcome.Kind != OutcomeKind.Stored)
        {
            note?.Release();
            frame?.Parent?.DependOn(outcome.Dependency, world);
        }

        return outcome.Value;
    }

    private void NewFrame()
    {
        if (!Site.Has(SiteTraits.SelfContained))
        {
            frame = new Frame(world, Frame.Current) { Table = Table, Thread = Site.IsAsync ? null : thread };
            frame.Calls = openedCall ?? frame.Calls;
        }
    }

    private readonly bool TryServe(MemoCall<TValue>? call, ref Acquisition<TValue> found)
    {
        var serving = Table!.Serve(found.Slot, found.Note, ref found.Value, mayRefresh: true);
        if (serving == Serving.ServedAndRefresh)
        {
            Site.StartRefresh(this, found.Note!, call!);
        }

        return serving != Serving.Refused;
    }
}
