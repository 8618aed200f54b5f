using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Tables;

namespace Memoize.Runs;

/// <summary>
/// Turns a method's options, and what its body told <see cref="Memo"/>, into the note of a finished run.
/// </summary>
internal static class Conditions
{
    /// <summary>Finishes the frame, fills in the outcome's dependency and note, and returns its final kind.</summary>
    public static OutcomeKind Apply<TValue>(
        MemoTable? table, Frame? frame, List<object>? weakKeys, OutcomeKind kind, ref Outcome<TValue> outcome)
    {
        if (kind == OutcomeKind.Storable && frame is not null && table is { Site.IsAsync: false })
        {
            kind = CheckForHiddenTask(frame, outcome.Value);
        }

        outcome.Dependency = frame?.Finish();
        if (table is null || kind != OutcomeKind.Storable)
        {
            return kind;
        }

        if (frame is { IsUncacheable: true })
        {
            // Those who waited get the result, but no more of them than it may serve.
            outcome.Note = table.Site.Has(SiteTraits.ExpireAfterUses) ? new EntryNote(table) : null;
            return OutcomeKind.Unstorable;
        }

        if (NeedsNote(table) || outcome.Dependency is not null || frame is { Lifetime: not 0 })
        {
            outcome.Note = WriteNote(table, frame, weakKeys, outcome);
        }

        return table.Site.Options.ExpireAfterUses == 1 ? OutcomeKind.Unstorable : kind;
    }

    /// <summary>Whether <see cref="Apply"/> would only finish the frame, and store the result without a note.</summary>
    public static bool AreNone<TValue>(MemoTable table, Frame frame, TValue value) =>
        frame is { IsUncacheable: false, Lifetime: 0, Inputs.AreEmpty: true } && !NeedsNote(table)
        && !ValueTasks<TValue>.IsOne && (typeof(TValue).IsValueType || value is not Task);

    /// <summary>A note tells a full table the time, so that an expired entry makes room before a live one.</summary>
    private static bool NeedsNote(MemoTable table) => table.Site.Has(TraitSets.Noted)
        || (table.Site.Has(SiteTraits.MaxSize) && table.Parts?.Notes is { HasDeadlines: true });

    private static EntryNote WriteNote<TValue>(
        MemoTable table, Frame? frame, List<object>? weakKeys, Outcome<TValue> outcome)
    {
        var note = frame?.Note ?? new EntryNote(table);

        // A result from the shared level has brought its own age.
        note.WrittenAt = note.WrittenAt == default ? table.World.Clock.Read() : note.WrittenAt;
        if (frame is { Lifetime: not 0 })
        {
            note.ShortenLifetime(frame.Lifetime);
        }

        if (frame?.Refreshes is not null)
        {
            note.ReturnFirstUse();
        }

        if (weakKeys is { Count: > 0 })
        {
            note.HoldWeakly(table.NeedWeakValues().Add(weakKeys, outcome.Value));
        }

        if (outcome.Dependency is not null)
        {
            note.DependOn(outcome.Dependency);
        }

        return note;
    }

    /// <summary>
    /// A result typed <c>T</c> or <c>object</c> can turn out to be a task, whose failure must not be kept.
    /// </summary>
    private static OutcomeKind CheckForHiddenTask<TValue>(Frame frame, TValue value)
    {
        if (ValueTasks<TValue>.IsOne)
        {
            // It may be awaited only once, so it cannot be shared.
            return OutcomeKind.Private;
        }

        if (value is Task { Status: not TaskStatus.RanToCompletion } task)
        {
            var success = new Dependency();
            frame.DependOn(success);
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
