using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// Decides from a member's options, and what its body told <see cref="Memo"/>, how a result is stored.
/// </summary>
internal static class Storing
{
    /// <summary>
    /// A result typed <c>T</c> or <c>object</c> can turn out to be a task, whose failure must not be kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsHiddenTask<TValue>(TValue value) =>
        typeof(TValue).IsValueType ? ValueTasks<TValue>.IsOne : value is Task;

    /// <summary>The key's weakly held arguments, which must stay alive until their entry is stored.</summary>
    public static List<object>? WeakKeysOf<TKey>(Member member, TKey key)
        where TKey : struct, IMemoKey<TKey>
    {
        List<object>? targets = null;
        if (member.Has(MethodTraits.WeakKeys))
        {
            key.AddWeakTargets(targets = []);
        }

        return targets;
    }

    /// <summary>Finishes the context, fills in the rest of the outcome, and returns its final kind.</summary>
    public static OutcomeKind Prepare<TValue>(
        Cache? cache, LoadContext? context, bool sharesContext, OutcomeKind kind, ref Outcome<TValue> outcome)
    {
        if (kind == OutcomeKind.Storable && context is not null && cache?.Member.Has(MethodTraits.Async) == false
            && IsHiddenTask(outcome.Value))
        {
            // A value task may be awaited only once, so it cannot be shared.
            kind = outcome.Value is Task task ? DependOnSuccess(cache.Member, context, task) : OutcomeKind.Private;
        }

        var details = context?.Details;
        var told = context is not { IsBlank: false } ? default
            : sharesContext ? context.FinishInnermost()
            : context.Finish();
        outcome.Dependency = told.Dependency;
        if (cache is null || kind != OutcomeKind.Storable)
        {
            return kind;
        }

        var member = cache.Member;
        if (told.IsUncacheable)
        {
            // Those who waited get the result, but no more of them than it may serve.
            outcome.Conditions = member.Has(MethodTraits.ExpireAfterUses) ? new EntryConditions(cache) : null;
            return OutcomeKind.Unstorable;
        }

        var hasConditions = member.Has(TraitSets.Guarded) || details?.Conditions is not null
            || told.Dependency is not null || told.Lifetime != 0;
        outcome.Time = hasConditions || cache.Expiry is not null ? cache.Context.Clock.Read() : null;
        outcome.Conditions = hasConditions ? WriteConditions(cache, details, told, outcome.Value) : null;
        return member.Options.ExpireAfterUses == 1 ? OutcomeKind.Unstorable : kind;
    }

    private static EntryConditions WriteConditions<TValue>(
        Cache cache, LoadDetails? details, Directives told, TValue value)
    {
        details?.Conditions?.BelongTo(cache);
        var conditions = details?.Conditions ?? new EntryConditions(cache);
        if (told.Lifetime != 0)
        {
            conditions.ShortenLifetime(told.Lifetime);
        }

        if (details is { Refreshes: not null } or { IsGiven: true })
        {
            conditions.ReturnFirstUse();
        }

        if (details?.WeakKeys is { Count: > 0 } weakKeys)
        {
            conditions.HoldWeakly(cache.Parts!.WeakValues.Add(weakKeys, value));
        }

        if (told.Dependency is not null)
        {
            conditions.DependOn(told.Dependency);
        }

        return conditions;
    }

    private static OutcomeKind DependOnSuccess(Member member, LoadContext context, Task task)
    {
        if (task.Status != TaskStatus.RanToCompletion)
        {
            var success = new Dependency();
            context.DependOn(success);
            var expected = BoundCaches.ExpectedOf(member) | BoundCaches.OwnOf(member);
            var caller = LoadContext.Current == context ? null : LoadContext.Current;
            caller?.IsBlank = false;
            context.Tie().OnLate += bindings =>
            {
                caller?.Bind(bindings);
                member.LateBindings |= bindings & ~BoundCaches.OwnOf(member);
                if ((bindings & ~expected) != 0)
                {
                    DependencyGraph.Invalidate(success, DependencyGraph.Advance());
                }
            };
            task.ContinueWith(
                static (_, state) => DependencyGraph.Invalidate((Dependency)state!, DependencyGraph.Advance()),
                success,
                CancellationToken.None,
                TaskContinuationOptions.NotOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }

        return OutcomeKind.Storable;
    }

    private static class ValueTasks<TValue>
    {
        public static readonly bool IsOne = typeof(TValue) == typeof(ValueTask)
            || (typeof(TValue).IsGenericType && typeof(TValue).GetGenericTypeDefinition() == typeof(ValueTask<>));
    }
}
