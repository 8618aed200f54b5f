using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Takes a synchronous call through the miss path, and blocks while another caller runs the body.</summary>
[StackTraceHidden]
internal struct SyncLoad<TKey, TValue>
    where TKey : struct, IMemoKey<TKey>
{
    public Load<TKey, TValue> Load;

    /// <summary>The answer, when the body need not run.</summary>
    public TValue Result;

    /// <summary>The token to pass to the body.</summary>
    public CancellationToken Token;

    public Exception? Error;

    /// <summary>Returns true if the caller must run the body, and then call one of the two endings.</summary>
    /// <param name="member">What is called.</param>
    /// <param name="instance">The object or closure that it runs on.</param>
    /// <param name="probe">The key.</param>
    /// <param name="call">The body, if the member has <c>RefreshAfter</c>.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Begin(Member member, object? instance, TKey probe, MemoCall<TValue>? call) =>
        !Load.Locate(member, instance, probe, out Result)
        && Claim(member.Traits, instance, Load.EndProbe(member, probe), call);

    /// <summary>The same, where woven code has the cache at hand and the traits as a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginAt(Cache<TKey, TValue> cache, MethodTraits traits, object? instance, TKey key)
    {
        var version = cache.Gate.Version;
        if (cache.TryHit(traits, key, out var hit, out var isAbsent, out var end))
        {
            key.Release();
            Result = hit;
            return false;
        }

        if (!isAbsent || cache.Member.Bindings != Bindings.None)
        {
            return Begin(cache.Member, instance, key, call: null);
        }

        var stack = LoadStack.Current;
        StackGuard.Ensure(stack, cache.Member);
        (Load.Cache, Load.Stack, key) = (cache, stack, key.Keep());
        UselessMembers.NoteMiss(cache);
        return Load.TryEnterAt(traits, cache, stack, end, version, key) || Claim(traits, instance, key, call: null);
    }

    /// <summary>Ends a load whose body returned, and gives the caller's result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TValue Complete(MethodTraits traits, TValue value)
    {
        // Decided before leaving, which retires the blank context of an outermost load.
        if (Load.Context is { } context && (!context.IsBlank || Storing.IsHiddenTask(value)))
        {
            context.IsBlank = false;
            Load.Leave();
            return End(value);
        }

        Load.Leave();
        return !Token.IsCancellationRequested && Load.TryPublish(traits, value) ? value : End(value);
    }

    /// <summary>Ends a load whose body threw.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Abandon()
    {
        Load.Leave();
        Load.Details?.LentToken?.Unlink();
        Load.Fail(Error, Token);
    }

    /// <summary>Runs the body as woven code would.</summary>
    public TValue Execute(MethodTraits traits, MemoCall<TValue> call)
    {
        var hasReturned = false;
        TValue value;
        try
        {
            value = call.Invoke(Token);
            hasReturned = true;
        }
        catch (Exception thrown) when ((Error = thrown) is null)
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

        return Complete(traits, value);
    }

    private static Task Reload(Load<TKey, TValue> claimed, MemoCall<TValue> call)
    {
        claimed.Enter(MethodTraits.None);
        new SyncLoad<TKey, TValue> { Load = claimed }.Execute(claimed.Cache!.Member.Traits, call);
        return Task.CompletedTask;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Claim(MethodTraits traits, object? instance, TKey key, MemoCall<TValue>? call)
    {
        if (!Acquire(traits, instance, key, call))
        {
            return false;
        }

        if ((traits & MethodTraits.Sequence) != 0 && Load.Cache is not null)
        {
            Token = (Load.Details!.LentToken = new LentToken(Token)).Token;
        }

        Load.Enter(traits);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly TValue End(TValue value)
    {
        var details = Load.Details;
        details?.LentToken?.Unlink();
        details?.LentToken?.PassTo(value);
        value = Load.Succeed(value, Token);
        return details is { Refreshes: null } ? Hits.CopyForCaller(details.Member, details.Instance, value) : value;
    }

    /// <summary>Returns true if the body must run.</summary>
    private bool Acquire(MethodTraits traits, object? instance, TKey key, MemoCall<TValue>? call)
    {
        while (!Load.Acquire(traits, key, out var hit, out var joined))
        {
            var (cache, joinedAt) = (Load.Cache!, DependencyGraph.Now);
            if (hit.IsRefreshDue)
            {
                new Refresh<TKey, TValue>(cache, key, hit.Conditions!, call!, Reload).Start();
            }

            if (joined is not null && Await(joined, cache.Member.Options.MaxWait) is var verdict && !joined.IsSettled)
            {
                Load.RunBeside(joined, verdict, instance);
                return true;
            }

            if (joined is null || Load.TryTake(joined, joinedAt, out hit.Value))
            {
                Result = Hits.CopyForCaller(cache.Member, instance, hit.Value);
                return false;
            }
        }

        return true;
    }

    private readonly WaitVerdict Await(SharedLoad shared, long maxWait)
    {
        using var wait = new Wait(shared, LoadContext.Current, Load.Stack);
        var verdict = WaitGraph.TryAdd(wait);
        if (verdict == WaitVerdict.MayWait)
        {
            shared.Wait(maxWait, Token);
        }

        return verdict;
    }
}
