using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Memoize.Dependencies;
using Memoize.Discovery;
using Memoize.Loading;
using Memoize.Partitions;
using Memoize.Sharing;

namespace Memoize;

/// <summary>Inspects, invalidates and isolates the caches of memoized members.</summary>
public static class Memo
{
    /// <summary>The cache of a method, as in <c>Memo.For(Fib)</c> or <c>Memo.For(shop.Price)</c>.</summary>
    /// <exception cref="ArgumentException">The method is not memoized.</exception>
    public static MemoCache For(Delegate method) => new MemberCache(NamedMember.From(method, nameof(method)));

    /// <summary>
    /// The cache of a property or an overload, as in <c>Memo.For(() => shop.Total)</c>. Neither the member nor its
    /// arguments are evaluated.
    /// </summary>
    /// <exception cref="ArgumentException">The member is not memoized.</exception>
    public static MemoCache For<T>(Expression<Func<T>> member) =>
        new MemberCache(NamedMember.From(member, nameof(member)));

    /// <summary>
    /// Drops the entry of one call, as in <c>Memo.Invalidate(() => Fib(10))</c>. The arguments are evaluated; the call
    /// is not. To name a lambda or a local function, call a delegate for it.
    /// </summary>
    /// <returns>Whether there was an entry.</returns>
    /// <exception cref="ArgumentException">The member is not memoized.</exception>
    public static bool Invalidate<T>(Expression<Func<T>> call) =>
        new MemberCache(NamedMember.From(call, nameof(call))).Invalidate();

    /// <summary>
    /// Stores the result of a call as if the body had just returned it, as in <c>Memo.Set(() => Price(7), 9.5m)</c>.
    /// It wins over a load in progress. The arguments are evaluated; the call is not.
    /// </summary>
    /// <param name="call">The call.</param>
    /// <param name="value">Its result; for a task, the awaited value.</param>
    /// <param name="tags">Its tags, beside those of the entry that it replaces.</param>
    /// <exception cref="ArgumentException">The member is not memoized, or can have no such entry.</exception>
    public static void Set<T>(Expression<Func<T>> call, T value, params string[] tags) =>
        new MemberCache(NamedMember.From(call, nameof(call))).Set(value, value, tags);

    /// <inheritdoc cref="Set{T}(Expression{Func{T}}, T, string[])"/>
    public static void Set<T>(Expression<Func<Task<T>>> call, T value, params string[] tags) =>
        new MemberCache(NamedMember.From(call, nameof(call))).Set(Task.FromResult(value), value, tags);

    /// <inheritdoc cref="Set{T}(Expression{Func{T}}, T, string[])"/>
    public static void Set<T>(Expression<Func<ValueTask<T>>> call, T value, params string[] tags) =>
        new MemberCache(NamedMember.From(call, nameof(call))).Set(Task.FromResult(value), value, tags);

    /// <summary>
    /// Gives the cached result of a call, as in <c>Memo.TryGet(() => Price(7), out var price)</c>. It never runs or
    /// waits for the body, and changes no statistic or lifetime.
    /// </summary>
    /// <param name="call">The call.</param>
    /// <param name="value">Its result; for a task, the awaited value.</param>
    /// <exception cref="ArgumentException">The member is not memoized, or can have no such entry.</exception>
    public static bool TryGet<T>(Expression<Func<T>> call, [MaybeNullWhen(false)] out T value) =>
        new MemberCache(NamedMember.From(call, nameof(call))).TryGet(out value);

    /// <inheritdoc cref="TryGet{T}(Expression{Func{T}}, out T)"/>
    [OverloadResolutionPriority(1)]
    public static bool TryGet<T>(Expression<Func<Task<T>>> call, [MaybeNullWhen(false)] out T value) =>
        new MemberCache(NamedMember.From(call, nameof(call))).TryGetAwaited(out value);

    /// <inheritdoc cref="TryGet{T}(Expression{Func{T}}, out T)"/>
    [OverloadResolutionPriority(1)]
    public static bool TryGet<T>(Expression<Func<ValueTask<T>>> call, [MaybeNullWhen(false)] out T value) =>
        new MemberCache(NamedMember.From(call, nameof(call))).TryGetAwaited(out value);

    /// <summary>Drops every result that depends on a tag, directly or through other memoized results.</summary>
    public static void InvalidateTag(string tag) =>
        TagInvalidation.Invalidate(tag ?? throw new ArgumentNullException(nameof(tag)));

    /// <summary>
    /// For a write that is not committed yet. Invalidates a tag now and again when the result is disposed. In between,
    /// no result that depends on the tag passes from one flow to another.
    /// </summary>
    public static IDisposable SuspendTag(string tag) =>
        TagInvalidation.Suspend(tag ?? throw new ArgumentNullException(nameof(tag)));

    /// <summary>Drops the entries and statistics of every per-instance cache of an object.</summary>
    /// <exception cref="ArgumentException">The object is a delegate, a type, a cache or a store.</exception>
    public static void Clear(object instance)
    {
        // These compile, and would silently clear nothing.
        var remedy = instance switch
        {
            Delegate => "To clear a method, write Memo.For(method).Clear().",
            Type => "To clear static members, write Memo.For(method).Clear() for each, or Memo.ClearAll().",
            MemoCache or MemoStore => "Call its own Clear().",
            _ => null,
        };
        if (remedy is not null)
        {
            throw new ArgumentException(
                $"Memo.Clear takes an object with memoized members, not {instance}. {remedy}", nameof(instance));
        }

        foreach (var member in InstanceMembers.Of(instance ?? throw new ArgumentNullException(nameof(instance))))
        {
            var isolation = Partitioner.IsolationOf(member, out _);
            Suspension.BeforeInvalidating(member, instance, isolation, hash: null)?.Clear(resetStats: true);
        }

        if (Proxies.TargetOf(instance) is { } target)
        {
            Clear(target);
        }
    }

    /// <summary>Drops the entries and statistics of every cache in this process, or in the current isolation.</summary>
    public static void ClearAll()
    {
        Fence.BeforeInvalidation();
        var isolation = AmbientMode.Isolation;
        CallScope.ClearAll(LoadContext.Current?.Calls, isolation);
        isolation.ClearAll();
    }

    /// <summary>Gives this async flow empty caches of its own, until the result is disposed.</summary>
    /// <param name="time">The clock for expiry inside the isolation. Without one, the enclosing clock is kept.</param>
    public static IDisposable Isolate(TimeProvider? time = null) =>
        AmbientMode.Isolate(time ?? AmbientMode.Isolation.Context.Clock.Provider);

    /// <summary>Makes memoized bodies run uncached in this async flow, until the result is disposed.</summary>
    public static IDisposable Disable() => AmbientMode.Disable();

    /// <summary>Begins the home of <see cref="MemoLifetime.Scope"/> entries for this async flow.</summary>
    public static IDisposable BeginScope()
    {
        // No other load may share or reuse the context, or it would take the scope for its own.
        var body = LoadContext.Current;
        body?.IsBlank = false;
        return new Scope(body?.Author);
    }

    /// <summary>Keeps the result of the innermost running memoized body out of its cache.</summary>
    /// <returns><paramref name="result"/>.</returns>
    public static T DoNotCache<T>(T result)
    {
        LoadContext.Running?.DoNotCache();
        return result;
    }

    /// <summary>
    /// Replaces <c>ExpireAfter</c> for the result of the innermost running memoized body. Of several lifetimes the
    /// shortest counts, and one of zero or less keeps the result out of the cache.
    /// </summary>
    public static void ExpireIn(TimeSpan lifetime) => LoadContext.Running?.ExpireIn(lifetime);

    /// <summary>Makes the running memoized body's result, and all results built on it, depend on a tag.</summary>
    public static void DependOnTag(string tag)
    {
        _ = tag ?? throw new ArgumentNullException(nameof(tag));
        LoadContext.Running?.DependOnTag(tag);
    }

    /// <summary>
    /// Makes the running memoized body's result, and all results built on it, depend on a file. Call it before
    /// reading the file, which need not exist.
    /// </summary>
    public static void DependOnFile(string path)
    {
        _ = path ?? throw new ArgumentNullException(nameof(path));
        LoadContext.Running?.DependOn(FileDependency.Of(path));
    }
}
