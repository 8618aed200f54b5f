using System.Diagnostics;
using Memoize.Distributed.Invalidation;
using Memoize.Distributed.Keys;
using Memoize.Distributed.Storage;
using Memoize.Sharing;

namespace Memoize.Distributed.Calls;

/// <summary>The shared level, as the run-time library calls it. Only the body's own exception leaves it.</summary>
[StackTraceHidden]
internal sealed class FusionLevel(
    FusionStore store, Link link, LocalEntries entries, Invalidator invalidator, Reporter reporter, TimeProvider time)
    : SharedLevel
{
    public FusionStore Store => store;

    public Link Link => link;

    public LocalEntries Entries => entries;

    public Journal Journal => invalidator.Journal;

    public Reporter Reporter => reporter;

    public long Now => time.GetUtcNow().UtcTicks;

    public override T Run<T>(LocalRun run, Func<T> body, CancellationToken token)
    {
        if (Begin(run) is not { } exchange)
        {
            return body();
        }

        try
        {
            if (!exchange.TryTake(exchange.FindAsync(token).GetAwaiter().GetResult(), out T value))
            {
                value = body();
                if (run.IsRefresh)
                {
                    exchange.DiscardIfArgumentsChanged();
                }

                exchange.ShareAsync(value, token).GetAwaiter().GetResult();
            }

            return value;
        }
        finally
        {
            exchange.EndAsync().GetAwaiter().GetResult();
        }
    }

    public override Task<T> RunAsync<T>(LocalRun run, Func<Task<T>> body, CancellationToken token) =>
        Begin(run) is { } exchange ? ExchangeAsync(exchange, body, token).Unwrap() : body();

    public override void Invalidate(SharedMember member, object?[] keyValues) =>
        PrepareToInvalidate(member, keyValues)();

    // Where equal arguments may go by other names, only clearing the member is sure to reach them.
    public override Action PrepareToInvalidate(SharedMember member, object?[] keyValues) =>
        TryName(member, keyValues, out var isCanonical) is { } call && isCanonical
            ? () => invalidator.Invalidate(new(SubjectKind.Call, call))
            : () => Clear(member);

    public override void Clear(SharedMember member) =>
        invalidator.Invalidate(new(SubjectKind.Member, MemberNames.Of(member).Member));

    public override void InvalidateTag(string tag) => invalidator.Invalidate(new(SubjectKind.Tag, tag));

    public void ReportLocal(SharedMember member, string what, Exception error) => reporter.WarnSparingly(
        $"{member.Name} is cached in memory only, because {what} cannot be shared. {error.Message}",
        error is NotShareableException ? null : error);

    public string? TryName(SharedMember member, object?[] keyValues, out bool isCanonical)
    {
        try
        {
            return MemberNames.Of(member).Call(keyValues, out isCanonical);
        }
        catch (Exception error)
        {
            ReportLocal(member, "its key", error);
            isCanonical = false;
            return null;
        }
    }

    // It returns the body's own task, so that all the exceptions of a failed one reach the caller.
    private static async Task<Task<T>> ExchangeAsync<T>(Exchange exchange, Func<Task<T>> body, CancellationToken token)
    {
        try
        {
            if (exchange.TryTake(await exchange.FindAsync(token).ConfigureAwait(false), out T value))
            {
                return Task.FromResult(value);
            }

            var task = body();
            await ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (task.IsCompletedSuccessfully)
            {
                exchange.DiscardIfArgumentsChanged();
                await exchange.ShareAsync(task.Result, token).ConfigureAwait(false);
            }

            return task;
        }
        finally
        {
            await exchange.EndAsync().ConfigureAwait(false);
        }
    }

    private Exchange? Begin(LocalRun run) =>
        TryName(run.Member, run.KeyValues, out _) is { } call ? new Exchange(this, run, call) : null;
}
