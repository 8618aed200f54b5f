using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Discovery;
using Memoize.Loading;
using Memoize.Metrics;
using Memoize.Partitions;
using Memoize.Sharing;
using Memoize.Storage;

namespace Memoize.CompilerServices;

/// <summary>
/// What the stub of a memoized method calls. The weaver derives a class for each method, through which the library
/// reaches the user's private members.
/// </summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values. For any task it is a completed one.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract partial class CachedMethod<TKey, TValue> : IWovenMethod, IWovenAccess, ICopier<TValue>
    where TKey : struct, IMemoKey<TKey>
{
    internal readonly Member Member;

    private readonly Cache? _processCache;

    /// <summary>Registers the method. It runs no user code.</summary>
    protected CachedMethod(MethodOptions options)
    {
        Member = new Member(options, this);
        if ((options.Traits & (MethodTraits.PerInstance | TraitSets.Partitioned)) == 0)
        {
            Member.ProcessCache = _processCache = new Cache<TKey, TValue>(Member, owner: null, isolation: null);
            _processCache.Counts.BusyHits = Member.Counts.Hits;
            Member.Caches.Add(_processCache);
        }

        if ((options.Traits & MethodTraits.Distributed) != 0)
        {
            Member.Shared = new SharedMember(Member, typeof(TValue));
        }

        Member.All.Add(Member);
        MeterStarter.Arm();
    }

    Member IWovenMethod.Member => Member;

    /// <summary>The hit. On a miss the probe stays open for the load.</summary>
    /// <param name="traits">The method's traits, as a constant.</param>
    /// <param name="instance">The object or closure that the method runs on, if any.</param>
    /// <param name="field">The value of that object's woven field, if it has one.</param>
    /// <param name="key">The probe.</param>
    /// <param name="value">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(MethodTraits traits, object? instance, object? field, TKey key, out TValue value)
    {
        // A recursion misses as often as it hits, so it leaves its one search to the load.
        var isAbsent = false;
        value = default!;
        if ((traits & (MethodTraits.Recursive | TraitSets.Elaborate)) != MethodTraits.Recursive
            && TryFindAtHand(traits, instance, field, create: false, out var cache) && key.IsUsable
            && Unsafe.As<Cache<TKey, TValue>>(cache).TryHit(traits, key, out value, out isAbsent, out _))
        {
            key.Release();
            return true;
        }

        // The rarer hits wait for the load too if they can, which leaves the stub a single call.
        var isHit = false;
        if (((traits & TraitSets.ServedByStub) != 0 && !isAbsent)
            || ((traits & MethodTraits.GrowStack) != 0 && StackGuard.IsLow()))
        {
            (isHit, value) = Serve(instance, key);
        }

        return isHit;
    }

    /// <summary>Starts a load whose body the caller runs in line.</summary>
    /// <returns>True if the caller must run the body; otherwise the load has its result.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Begin(
        MethodTraits traits,
        object? instance,
        object? field,
        TKey key,
        CancellationToken token,
        ref MemoLoad<TKey, TValue> load)
    {
        load.State.Token = token;
        return (traits & TraitSets.Elaborate) == 0 && key.IsUsable
            && TryFindAtHand(traits, instance, field, create: true, out var cache)
                ? load.State.BeginAt(Unsafe.As<Cache<TKey, TValue>>(cache), traits, instance, key)
                : load.State.Begin(Member, instance, key, call: null);
    }

    /// <summary>Whether a <c>GrowStack</c> method must hand its miss to <see cref="Load"/>.</summary>
    public bool ShouldGrow() => Member.Has(MethodTraits.GrowStack) && StackGuard.ShouldGrow();

    /// <summary>Handles a miss whose body may have to run later, or on another thread.</summary>
    /// <param name="instance">The object or closure that the method runs on, if any.</param>
    /// <param name="key">The probe.</param>
    /// <param name="token">The caller's token.</param>
    /// <param name="call">The body and its arguments.</param>
    /// <param name="keyValues">For a distributed method, what the key was made from.</param>
    public TValue Load(object? instance, TKey key, CancellationToken token, MemoCall<TValue> call, object?[]? keyValues)
    {
        if (ShouldGrow())
        {
            return LoadOnFreshStack(instance, key, token, call, keyValues);
        }

        call = keyValues is null ? call : new SharedCall<TValue>(Member, call, keyValues);
        var load = new SyncLoad<TKey, TValue> { Token = token };
        return load.Begin(Member, instance, key, call) ? load.Execute(Member.Traits, call) : load.Result;
    }

    Cache IWovenAccess.NewCache(object? owner, CacheContext? isolation) =>
        new Cache<TKey, TValue>(Member, owner, isolation);

    object? IWovenAccess.ReadField(object owner) => ReadField(owner);

    object? IWovenAccess.ExchangeField(object owner, object cache, object? expected) =>
        owner is MemoClosure closure ? closure.Exchange(cache, expected) : ExchangeCaches(owner, cache, expected);

    MemoStore? IWovenAccess.ReadStore(object? instance) => StoreOf(instance);

    TValue ICopier<TValue>.Copy(object? instance, TValue value) => Copy(instance, value);

    object? IWovenMethod.InstanceFor(object? target) => InstanceFor(target);

    /// <summary>Reads the field that the weaver added to the owner's class.</summary>
    protected virtual object? ReadCaches(object owner) => throw NotWovenFor("a field");

    /// <summary>Compares and exchanges the field that the weaver added to the owner's class.</summary>
    protected virtual object? ExchangeCaches(object owner, object caches, object? expected) =>
        throw NotWovenFor("a field");

    /// <summary>The owner of the entries of a call on a delegate's target.</summary>
    protected virtual object? InstanceOf(object? target) => target;

    /// <summary>Reads the member that <c>Store</c> names.</summary>
    protected virtual MemoStore? StoreOf(object? instance) => throw NotWovenFor("a store");

    /// <summary>Builds the key that the stub would, from boxed arguments.</summary>
    protected virtual TKey KeyOf(object? target, object?[] arguments) => throw NotWovenFor("support for Invalidate");

    /// <summary>The values that a distributed method's stub would make its key from, for boxed arguments.</summary>
    protected virtual object?[] KeyValues(object? target, object?[] arguments) =>
        throw NotWovenFor("support for Invalidate");

    /// <summary>Calls the method that <c>Copy</c> names. A task has succeeded.</summary>
    protected virtual TValue Copy(object? instance, TValue value) => throw NotWovenFor("a Copy method");

    private protected object? ReadField(object owner) =>
        owner is MemoClosure closure ? closure.Caches : ReadCaches(owner);

    private protected NotSupportedException NotWovenFor(string feature) =>
        new($"{Member.Options.Name} was not woven with {feature}.");

    private object? InstanceFor(object? target) =>
        target is null || Member.DeclaringType.IsValueType ? null : InstanceOf(target);

    /// <summary>Finds the call's cache, if that can be done and its plain entries served without a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFindAtHand(MethodTraits traits, object? instance, object? field, bool create, out Cache cache)
    {
        cache = _processCache!;
        if (TraitSets.IsConfinedBy(MethodTraits.CallLifetime, traits))
        {
            cache = CallScope.FindFirstCache(LoadStack.Current.Calls, Member, instance)!;
            return cache is not null;
        }

        if ((traits & (TraitSets.Partitioned | TraitSets.Guarded | MethodTraits.Copy)) != 0 || OpenModes.Count != 0)
        {
            return false;
        }

        if ((traits & MethodTraits.CachesInField) == 0)
        {
            return (traits & MethodTraits.PerInstance) == 0;
        }

        if (InstanceCaches.TryFind(Member, traits, instance, field, out cache))
        {
            return true;
        }

        cache = create ? InstanceCaches.Add(Member, instance!, field) : null!;
        return create;
    }

    // Returned by value, so that the caller's variable can stay in a register on the quick path.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (bool IsHit, TValue Value) Serve(object? instance, TKey key)
    {
        var isolation = Partitioner.IsolationOf(Member, out var isDisabled);
        return !isDisabled && Hits.FindForCall(Member, instance, isolation, create: false) is { } cache
            && Hits.TryServe(Unsafe.As<Cache<TKey, TValue>>(cache), instance, key, out var value)
                ? (true, value)
                : default;
    }

    private TValue LoadOnFreshStack(
        object? instance, TKey key, CancellationToken token, MemoCall<TValue> call, object?[]? keyValues) =>
        FreshStack.Run(Member, () => Load(instance, key, token, call, keyValues));
}
