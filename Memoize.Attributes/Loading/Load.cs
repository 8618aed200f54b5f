using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// The miss path, for synchronous and asynchronous methods alike: <see cref="Locate"/> the cache, claim the key, run
/// the body between <see cref="Enter"/> and <see cref="Leave"/>, and <see cref="End"/>. It never waits; its users do.
/// It lies on the stack at every level of a recursion, so it is small.
/// </summary>
[StackTraceHidden]
internal partial struct Load<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Null if the call is uncached.</summary>
    public Cache<TKey, TValue>? Cache;

    /// <summary>Null only if the body is self-contained, and so has nothing to tell.</summary>
    public LoadContext? Context;

    public LoadStack Stack;

    /// <summary>The claimed slot, or -1.</summary>
    public int Slot;

    private int _claim;
    private bool _sharesContext;

    public readonly LoadDetails? Details => Context?.Details;

    /// <summary>Finds the call's cache. Returns true, with the probe ended, if that has the result after all.</summary>
    public bool Locate(Member member, object? instance, TKey probe, out TValue result)
    {
        var isolation = Partitioner.IsolationOf(member, out var isDisabled);
        var found = isDisabled ? null : Hits.FindForCall(member, instance, isolation, create: true);
        result = default!;
        if (found is { Counts.Entries: > 0 } && !member.Has(TraitSets.ServedByStub)
            && Hits.TryServe(Unsafe.As<Cache<TKey, TValue>>(found), instance, probe, out result))
        {
            return true;
        }

        if (member.Bindings != Bindings.None && found is not null
            && Hits.FindBound<TKey, TValue>(found, probe) is { } bound)
        {
            // If it has no result to serve, the key is joined or claimed there.
            found = bound;
            if (Hits.TryServe(Unsafe.As<Cache<TKey, TValue>>(bound), instance, probe, out result))
            {
                return true;
            }
        }

        var call = found is null && !isDisabled && member.Has(MethodTraits.CallLifetime)
            ? new CallScope(member, isolation, instance, Hits.OpenCalls(member))
            : null;
        found ??= call?.Cache(instance, create: true);
        if (probe.IsUsable)
        {
            Cache = Unsafe.As<Cache<TKey, TValue>>(found);
        }
        else if (found is not null)
        {
            found.CountMiss();
            UselessMembers.NoteUncached(member);
        }

        if (call is not null || member.Has(TraitSets.Guarded | MethodTraits.Copy | MethodTraits.Distributed))
        {
            var weakKeys = Storing.WeakKeysOf(member, probe);
            Own(isolation.Context, new(member, instance, Cache) { WeakKeys = weakKeys, OpenedCall = call });
        }
        else if (!member.Has(MethodTraits.SelfContained) && (Cache is null || member.Has(TraitSets.Elaborate)))
        {
            Own(isolation.Context, details: null);
        }

        return false;
    }

    /// <summary>Checks the stack and ends the probe. Returns the key to claim.</summary>
    public TKey EndProbe(Member member, TKey probe)
    {
        StackGuard.Ensure(Stack = LoadStack.Current, member);
        if (Cache is not null)
        {
            var key = probe.Keep();
            UselessMembers.NoteMiss(Cache);
            return key;
        }

        probe.Release();
        return default;
    }

    /// <summary>Claims a key where its search ended, and enters the load. False if that takes another search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnterAt(
        MethodTraits traits, Cache<TKey, TValue> cache, LoadStack stack, IndexCursor end, int version, TKey key)
    {
        var needsContext = (traits & MethodTraits.SelfContained) == 0;
        var claim = needsContext ? FindContext(traits).Claim : stack.Claim;
        var slot = needsContext && claim == EntryState.AttachedClaim ? -1 : cache.TryClaimAt(end, version, key, claim);
        if (slot < 0)
        {
            return false;
        }

        (Slot, _claim) = (slot, claim);
        stack.Depth++;
        if (needsContext && !_sharesContext)
        {
            stack.Enter(Context!, traits);
        }

        return true;
    }

    /// <summary>Claims the key and returns true; or finds its entry, or joins its load.</summary>
    /// <param name="traits">The member's.</param>
    /// <param name="key">The kept key.</param>
    /// <param name="hit">The entry, which has been served.</param>
    /// <param name="joined">The load to wait for.</param>
    public bool Acquire(MethodTraits traits, TKey key, out Hit<TValue> hit, out SharedLoad<TValue>? joined)
    {
        (hit, joined) = (default, null);
        for (var search = new KeySearch<TKey, TValue>(Cache!, key); ; search.JudgeCandidates())
        {
            Prepare(traits);
            if (Cache is null
                || (Slot = Claims<TKey, TValue>.Acquire(ref search, _claim, Context, out hit, out joined)) >= 0)
            {
                return true;
            }

            // Comparing keys and serving may run user code, whose own loads need this depth of the stack.
            Withdraw();
            if (Slot == Claims<TKey, TValue>.Suspended)
            {
                TurnTo(Bindings.Flow);
                return Acquire(traits, key, out hit, out joined);
            }

            if (joined?.Loader is LoadContext running && !running.Inputs.AreCurrent())
            {
                Desert(joined);
            }
            else if (joined is not null || (hit.State != 0 && Hits.Serve(Cache, ref hit, mayRefresh: true)))
            {
                return false;
            }
        }
    }

    /// <summary>Claims a stored entry's key in order to replace it. Returns false if the entry has gone.</summary>
    public bool TryClaimRefresh(Cache<TKey, TValue> cache, LoadDetails details)
    {
        (Cache, Stack) = (cache, LoadStack.Current);
        Context = LoadContext.Own(cache.Context, outer: null, details);
        Prepare(cache.Member.Traits);
        using (cache.Lock())
        {
            var stored = details.Refreshes!.Slot;
            Slot = stored < 0 ? -1 : cache.ClaimLocked(cache.Map.Slots[stored].Key, _claim, Context);
        }

        if (Slot < 0)
        {
            Withdraw();
        }

        return Slot >= 0;
    }

    /// <summary>Takes what a settled load left for a caller that joined it. False if it must try again.</summary>
    /// <param name="shared">The load.</param>
    /// <param name="joinedAt">The dependency graph's time when the caller joined.</param>
    /// <param name="value">The result.</param>
    public bool TryTake(SharedLoad<TValue> shared, long joinedAt, out TValue value)
    {
        var outcome = shared.Outcome;
        value = outcome.Value;
        if (outcome.Bindings != Bindings.None)
        {
            // This caller's result is likely to be bound too, so it does not queue here again behind the others.
            TurnTo(outcome.Bindings & ~Bindings.Foreign);
            return false;
        }

        var wasStaleBeforeJoining = outcome.Dependency is { } inputs
            && !inputs.IsCurrent()
            && inputs.InvalidatedAt <= joinedAt;
        if (outcome.Kind == OutcomeKind.Private || wasStaleBeforeJoining || MayBeUncommitted(shared)
            || outcome.Conditions?.TryTakeUse(Cache!) == false)
        {
            return false;
        }

        LoadContext.PassToCurrent(outcome.Dependency, Cache!.Context);
        Cache.CountHit();
        shared.Error?.Throw();
        return true;
    }

    /// <summary>Stops wanting a load. The last caller to do so cancels it.</summary>
    public readonly void Desert(SharedLoad<TValue> shared) => Claims<TKey, TValue>.Desert(Cache!, shared);

    /// <summary>
    /// Prepares to run the body beside a load that cannot be waited for. Inside that very load the result is only a
    /// step towards the outer one, as it is in the unwoven method, and so it is not offered to the cache.
    /// </summary>
    public void RunBeside(SharedLoad<TValue> shared, WaitVerdict verdict, object? instance)
    {
        var cache = Cache!;
        cache.CountMiss();
        Cache = verdict == WaitVerdict.OwnLoad ? null : cache;
        var details = Details ?? new(cache.Member, instance, Cache);
        details.Cache = Cache;
        (details.Beside, details.Inside) = Cache is null ? (null, shared) : (shared, (SharedLoad?)null);
        Own(cache.Context, details);
        Prepare(cache.Member.Traits);
        details.Beside?.HasLoadBeside = true;
    }

    /// <summary>Call directly before the body, on its thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Enter(MethodTraits traits)
    {
        Stack.Depth++;
        if (Context is not null && !_sharesContext)
        {
            Stack.Enter(Context, traits);
        }
    }

    /// <summary>Call when the body has returned or thrown, on its thread. An async body may still be running.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Leave()
    {
        Stack.Leave();
        if (Context is not null && !_sharesContext)
        {
            Stack.Leave(Context);
        }
    }

    /// <summary>Ends the load, if it has nothing to do but store the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryPublish(MethodTraits traits, TValue value) =>
        Cache is { } cache && cache.TryPublish(traits, Slot, _claim, value);

    /// <summary>Ends the load with a result. Returns the one for the caller, which may be another load's.</summary>
    /// <param name="value">What the body returned.</param>
    /// <param name="token">The body's token. A body that was cancelled may have returned half a result.</param>
    public readonly TValue Succeed(TValue value, CancellationToken token)
    {
        var isPrivate = token.IsCancellationRequested || Details?.StillHasItsKey?.Invoke() == false;
        return End(new() { Kind = isPrivate ? OutcomeKind.Private : OutcomeKind.Storable, Value = value });
    }

    /// <summary>Ends the load with an exception, which those who wait get unless it is this caller's own.</summary>
    public readonly void Fail(Exception? error, CancellationToken token)
    {
        var isPrivate = token.IsCancellationRequested || !SharedLoad.ConcernsAllCallers(error);
        End(isPrivate ? default : new Outcome<TValue> { Kind = OutcomeKind.Unstorable, Error = error });
    }

    public readonly TValue End(Outcome<TValue> outcome)
    {
        var (details, kind) = (Details, outcome.Kind);
        EntryConditions? conditions = null;
        var isMoved = false;
        try
        {
            // Until the conditions are written the outcome is private, so a clock that throws strands nobody.
            outcome.Kind = OutcomeKind.Private;
            var bindings = PassTiesUp(outcome.Value);
            if (bindings == Bindings.None || Cache is null || (bindings & ~BoundCaches.CoveredBy(Cache)) == 0)
            {
                outcome.Kind = Storing.Prepare(Cache, Context, _sharesContext, kind, ref outcome);
            }
            else
            {
                isMoved = TryMove(bindings, kind, ref outcome);
            }

            conditions = outcome.Conditions;
        }
        finally
        {
            if (details?.Beside is SharedLoad<TValue> beside)
            {
                Claims<TKey, TValue>.EndBeside(Cache!, beside, ref outcome);
            }
            else if (Cache is not null)
            {
                Claims<TKey, TValue>.End(Cache, Slot, ref outcome, details?.Refreshes);
            }

            details?.OpenedCall?.End();
        }

        if (outcome.Kind != OutcomeKind.Stored && !isMoved)
        {
            conditions?.Release();
            (_sharesContext ? Context : Context?.Parent)?.DependOn(outcome.Dependency, Context!.Isolation);
        }

        return outcome.Value;
    }

    private void Own(CacheContext isolation, LoadDetails? details)
    {
        Context = LoadContext.Own(isolation, LoadContext.Current, details);
        if (details is { OpenedCall: { } call } && !details.Member.Has(MethodTraits.SelfContained))
        {
            Context.Calls = call;
        }
    }

    /// <summary>Chooses the context and the claim. Nothing that can load may run between this and entering.</summary>
    private void Prepare(MethodTraits traits)
    {
        Slot = -1;
        _sharesContext = false;
        if (Context is { IsOwn: true })
        {
            Context.StartedAt = DependencyGraph.Now;
            if ((traits & MethodTraits.Async) == 0)
            {
                Stack.Contexts.Place(Stack, Context);
            }
        }
        else if ((traits & MethodTraits.SelfContained) == 0)
        {
            FindContext(traits);
        }

        _claim = Context?.Claim ?? Stack.Claim;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LoadContext FindContext(MethodTraits traits)
    {
        var shared = Stack.Contexts.FindShared(traits, Cache!);
        _sharesContext = shared is not null;
        shared ??= Stack.Contexts.Prepare(Stack, Cache!);
        return Context = shared;
    }

    private readonly void Withdraw()
    {
        if (Context is not null)
        {
            Stack.Contexts.Withdraw(Context);
        }
    }
}
