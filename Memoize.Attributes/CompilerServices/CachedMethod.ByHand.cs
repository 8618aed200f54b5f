using Memoize.Discovery;
using Memoize.Loading;
using Memoize.Partitions;
using Memoize.Sharing;
using Memoize.Storage;

namespace Memoize.CompilerServices;

// What reads, writes and drops an entry without a call of the method.
public abstract partial class CachedMethod<TKey, TValue> : IWovenValues<TValue>
{
    /// <summary>
    /// Drops one entry, for an indexer's setter. What a setter changes outlasts an isolation, so it also drops the
    /// entries around it.
    /// </summary>
    public void Forget(object? instance, TKey key)
    {
        RemoveOutward(instance, key);
        key.Release();

        // A local key names no shared entry, so all of those go.
        SharedMember.Cleared(Member);
    }

    /// <summary>Like <see cref="Forget"/> for all entries, for a property's setter. The statistics stay.</summary>
    public void ForgetAll(object? instance)
    {
        for (var at = Partitioner.IsolationOf(Member, out _); at is not null; at = AmbientMode.IsolationAround(at))
        {
            Suspension.BeforeInvalidating(Member, instance, at, hash: null)?.Clear(resetStats: false);
        }

        SharedMember.Cleared(Member);
    }

    Action IWovenMethod.PrepareToForget(object? target, object?[]? arguments)
    {
        var instance = InstanceFor(target);
        if (arguments is null)
        {
            return () => ForgetAll(instance);
        }

        var hasKey = TryKeep(KeyOf(target, arguments), out var key);
        var invalidateShared = PrepareShared(target, arguments);
        return () =>
        {
            if (hasKey)
            {
                RemoveOutward(instance, key);
            }

            invalidateShared?.Invoke();
        };
    }

    bool IWovenMethod.Invalidate(object? target, object?[] arguments)
    {
        var key = KeyOf(target, arguments);
        var hadEntry = Remove(InstanceFor(target), Partitioner.IsolationOf(Member, out _), key);
        key.Release();
        PrepareShared(target, arguments)?.Invoke();
        return hadEntry;
    }

    bool IWovenValues<TValue>.TryPeek(object? target, object?[] arguments, out TValue value)
    {
        var (instance, key) = (InstanceFor(target), KeptKeyOf(target, arguments));
        var isolation = Partitioner.IsolationOf(Member, out var isDisabled);
        value = default!;
        if (isDisabled || Hits.FindForCall(Member, instance, isolation, create: false) is not { } home
            || !Hits.TryPeek(home, key, out value))
        {
            return false;
        }

        value = Hits.CopyForCaller(Member, instance, value);
        return true;
    }

    void IWovenValues<TValue>.Set(
        object? target, object?[] arguments, TValue value, string[] tags, Action<SharedLevel, LocalRun> share)
    {
        var (instance, key) = (InstanceFor(target), KeptKeyOf(target, arguments));
        var isolation = Partitioner.IsolationOf(Member, out var isDisabled);
        var shared = Member.Shared as SharedMember;
        var keyValues = shared is null ? [] : KeyValues(target, arguments);
        var invalidateShared = shared?.PrepareToInvalidate(keyValues);
        value = Hits.CopyForCaller(Member, instance, value);
        Suspension.BeforeInvalidating(Member, instance, isolation, key.Hash(0));
        var home = (Cache<TKey, TValue>?)Hits.FindCache(Member, instance, isolation, create: !isDisabled);
        var load = default(Load<TKey, TValue>);
        if (home is null || isDisabled || !TryClaimFor(home, instance, key, tags, ref load))
        {
            Remove(instance, isolation, key);
            invalidateShared?.Invoke();
            return;
        }

        try
        {
            invalidateShared?.Invoke();
            if (shared?.Begin(keyValues, load.Context) is var (level, run))
            {
                share(level, run);
            }
        }
        finally
        {
            load.Succeed(value, CancellationToken.None);
        }
    }

    /// <summary>Makes a load of <c>Memo.Set</c>, in place of the key's entries and loads.</summary>
    private bool TryClaimFor(
        Cache<TKey, TValue> home, object? instance, TKey key, string[] tags, ref Load<TKey, TValue> load)
    {
        var details = new LoadDetails(Member, instance, home)
        {
            IsGiven = true,
            WeakKeys = Storing.WeakKeysOf(Member, key),
        };
        (load.Cache, load.Context) = (home, LoadContext.Own(home.Context, outer: null, details));
        var isShared = Removal<TKey, TValue>.Holds(home, key, out var kept) && home.TryFind(key, out _);
        foreach (var bound in BoundCaches.Visible(home))
        {
            Removal<TKey, TValue>.Holds((Cache<TKey, TValue>)bound, key, out var more);
            kept = kept.Concat(more);
        }

        tags = [.. tags.Union(kept)];
        Array.ForEach(tags, load.Context.DependOnTag);

        // Without an entry that shows otherwise, the body's own result might have been built on the scope again.
        load.Context.Tie().Add(isShared ? Bindings.None : Member.Bindings & Bindings.Scope);
        load.Slot = Removal<TKey, TValue>.Replace(home, key, new GivenLoad(tags));
        if (load.Slot < 0)
        {
            load.Context.Retire();
        }

        return load.Slot >= 0;
    }

    private static bool TryKeep(TKey probe, out TKey key)
    {
        if (probe.IsUsable)
        {
            key = probe.Keep();
            return true;
        }

        probe.Release();
        key = default;
        return false;
    }

    private TKey KeptKeyOf(object? target, object?[] arguments) => TryKeep(KeyOf(target, arguments), out var key)
        ? key
        : throw new ArgumentException(
            $"This call of {Member.Options.Name} can have no entry, because an argument is not a key: it may be a lazy "
            + "sequence, contain itself or be too large. Pass plain data, such as an array.");

    private Action? PrepareShared(object? target, object?[] arguments) =>
        (Member.Shared as SharedMember)?.PrepareToInvalidate(KeyValues(target, arguments));

    private void RemoveOutward(object? instance, TKey key)
    {
        for (var at = Partitioner.IsolationOf(Member, out _); at is not null; at = AmbientMode.IsolationAround(at))
        {
            Remove(instance, at, key);
        }
    }

    private bool Remove(object? instance, Isolation isolation, TKey key) =>
        key.IsUsable
        && Suspension.BeforeInvalidating(Member, instance, isolation, key.Hash(0)) is Cache<TKey, TValue> cache
        && Removal<TKey, TValue>.Invalidate(cache, key);
}
