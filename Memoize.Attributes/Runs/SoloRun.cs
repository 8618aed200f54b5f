using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Places;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>
/// The short way through the miss path, where dynamic programming spends its time. It serves a method whose options
/// need no note, when nobody else has the key. Other callers join its claim like any other. A self-contained body
/// allocates nothing on the way; any other body gets a frame.
/// </summary>
[StackTraceHidden]
internal struct SoloRun<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    private Table<TKey, TValue> _table;
    private ThreadRunner _thread;
    private Frame? _frame;
    private TKey _key;

    /// <summary>The claim, or for a confined table the complement of how often it had been invalidated.</summary>
    private int _ticket;

    private readonly bool IsConfined => _ticket < 0;

    /// <summary>Begins in a table that the hit path has just missed in. On false, nothing has happened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBeginAfterHitPath(MemoSite<TKey, TValue> site, object? instance, TKey key)
    {
        if (!Suits(site, key))
        {
            return false;
        }

        var thread = ThreadRunner.Current;
        if (!site.Has(SiteTraits.CallLifetime))
        {
            return OpenRegions.Count == 0 && TryClaim(
                site.ProcessTable ?? Placement.Find(site, instance, World.Process, create: true), key, thread);
        }

        if (CallScope.FindConfined(site, instance, thread) is not { } confined || !StackGuard.HasRoom(thread))
        {
            return false;
        }

        _table = MemoSite<TKey, TValue>.Typed(confined);
        _ticket = ~_table.BeginConfined();
        _key = key;
        _thread = thread;
        thread.Enter();
        return true;
    }

    /// <summary>Begins in whichever isolation the caller is. On false, nothing has happened.</summary>
    public bool TryBeginAnywhere(MemoSite<TKey, TValue> site, object? instance, TKey key) =>
        Suits(site, key) && !site.Has(SiteTraits.CallLifetime)
        && Placement.WorldOf(site, out var isDisabled) is var world && !isDisabled
        && TryClaim(Placement.Find(site, instance, world, create: true), key, ThreadRunner.Current);

    /// <summary>Begins with a frame, in whichever isolation the caller is. On false, nothing has happened.</summary>
    public bool TryBeginInFrame(MemoSite<TKey, TValue> site, object? instance, TKey key)
    {
        if (!IsPlain(key))
        {
            return false;
        }

        var world = Placement.WorldOf(site, out var isDisabled);
        if (isDisabled || Placement.Find(site, instance, world, create: true) is not { } table)
        {
            return false;
        }

        var (thread, outer) = (ThreadRunner.Current, Frame.Current);
        var frame = new Frame(world, outer) { Table = table, Thread = thread };
        if (!TryClaim(table, key, thread, frame))
        {
            return false;
        }

        _frame = frame;
        frame.Flow.Enter(frame, outer);
        return true;
    }

    /// <summary>Ends the run with a result. Returns the one that the caller gets, which may be a rival's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue Succeed(TValue value)
    {
        _thread.Leave();
        if (IsConfined)
        {
            _table.StoreConfined(in _key, value, invalidationsAtStart: ~_ticket);
            return value;
        }

        if (_frame is not null)
        {
            return LeaveAndPublish(_table, _ticket, _frame, value);
        }

        return _table.TryPublishAlone(_ticket, value) ? value : PublishToCallers(_table, _ticket, value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Fail(Exception? error)
    {
        _thread.Leave();
        if (_frame is not null)
        {
            _frame.Flow.Leave();
            Run<TKey, TValue>.TakeOver(_table, _frame, _ticket).Fail(error, CancellationToken.None);
        }
        else if (!IsConfined)
        {
            var outcome = SharedRun.ConcernsAllCallers(error)
                ? new Outcome<TValue> { Kind = OutcomeKind.Thrown, Error = error }
                : default;
            _table.Publish(_ticket, ref outcome, replaced: null);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Suits(MemoSite site, TKey key) => site.MayRunSolo && IsPlain(key);

    /// <summary>Keys that can be compared under a lock own nothing, so their probes need not be ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(TKey key) => !key.MatchesOutsideLock && key.IsUsable;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TValue LeaveAndPublish(Table<TKey, TValue> table, int claim, Frame frame, TValue value)
    {
        frame.Flow.Leave();
        if (Conditions.AreNone(table, frame, value))
        {
            frame.Finish();
            if (table.TryPublishAlone(claim, value))
            {
                return value;
            }
        }

        // A rival's result may win, and bring dependencies that the caller must hear of.
        return PublishInFull(table, claim, frame, value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TValue PublishInFull(Table<TKey, TValue> table, int claim, Frame frame, TValue value) =>
        Run<TKey, TValue>.TakeOver(table, frame, claim).Succeed(value, CancellationToken.None);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TValue PublishToCallers(Table<TKey, TValue> table, int claim, TValue value)
    {
        var outcome = new Outcome<TValue> { Kind = OutcomeKind.Storable, Value = value };
        table.Publish(claim, ref outcome, replaced: null);
        return outcome.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryClaim(MemoTable? table, TKey key, ThreadRunner thread, Frame? frame = null)
    {
        if (table is null || !StackGuard.HasRoom(thread))
        {
            return false;
        }

        _table = MemoSite<TKey, TValue>.Typed(table);
        _thread = thread;
        _key = key;
        _ticket = _table.TryClaimAlone(in _key, (Runner?)frame ?? thread);
        if (_ticket < 0)
        {
            return false;
        }

        thread.Enter();
        return true;
    }
}
