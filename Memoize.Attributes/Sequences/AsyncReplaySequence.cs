using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Memoize.Loading;

namespace Memoize.Sequences;

/// <summary>Runs an asynchronous sequence once, as far as anybody asks, and replays it to every enumerator.</summary>
[StackTraceHidden]
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer, and lives as long as the source.")]
internal sealed class AsyncReplaySequence<T>(IAsyncEnumerable<T> source, SequenceLog<T> log) : IAsyncEnumerable<T>
{
    private readonly CancellationTokenSource _deserted = new();
    private IAsyncEnumerator<T>? _producer;

    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) =>
        WithToken(cancellationToken).GetAsyncEnumerator(CancellationToken.None);

    public async IAsyncEnumerable<T> WithToken([EnumeratorCancellation] CancellationToken token)
    {
        using var interest = log.Open(_deserted, token);
        var index = 0;
        Turn turn;
        while ((turn = log.Next(index, stack: null, out var item, out var step, token)) != Turn.End)
        {
            if (turn == Turn.Item)
            {
                index++;
                yield return item;
            }
            else if (turn == Turn.GoAlone || !await Follow(step!, turn == Turn.Produce, token).ConfigureAwait(false))
            {
                break;
            }
        }

        if (turn == Turn.End)
        {
            yield break;
        }

        interest?.Dispose();
        await foreach (var item in source.WithCancellation(token).ConfigureAwait(false))
        {
            token.ThrowIfCancellationRequested();
            if (index-- <= 0)
            {
                index = 0;
                yield return item;
            }
        }
    }

    /// <summary>Sees a step to its end. Returns false if the enumerator cannot wait for it.</summary>
    private async Task<bool> Follow(SharedLoad<bool> step, bool isProducer, CancellationToken token)
    {
        if (isProducer)
        {
            _ = StartStep(step);
            while (!step.IsSettled)
            {
                await step.WaitAsync(long.MaxValue, token).ConfigureAwait(false);
            }
        }
        else
        {
            using var wait = new Wait(step, LoadContext.Current, stack: null);
            if (WaitGraph.TryAdd(wait) != WaitVerdict.MayWait
                || !await step.WaitAsync(log.MaxWait, token).ConfigureAwait(false))
            {
                return false;
            }
        }

        token.ThrowIfCancellationRequested();
        step.Error?.Throw();
        return true;
    }

    private Task StartStep(SharedLoad<bool> step)
    {
        var stack = LoadStack.Current;
        stack.Depth++;
        var producing = Produce(step, stack);
        stack.Depth--;
        return producing;
    }

    /// <summary>Never fails: an exception goes to the enumerators through the step.</summary>
    private async Task Produce(SharedLoad<bool> step, LoadStack stack)
    {
        LoadContext.Current = (LoadContext)step.Loader;
        try
        {
            if (log.NeedsFreshStack)
            {
                await FreshStack.Run(log.Member, () => StartStep(step)).ConfigureAwait(false);
                return;
            }

            StackGuard.Ensure(stack, log.Member);
            _producer ??= source.GetAsyncEnumerator(_deserted.Token);
            var goesOn = false;
            try
            {
                goesOn = await _producer.MoveNextAsync().ConfigureAwait(false) && log.Append(step, _producer.Current);
            }
            finally
            {
                if (!goesOn)
                {
                    await _producer.DisposeAsync().ConfigureAwait(false);
                    _producer = null;
                }
            }

            if (!step.IsSettled)
            {
                log.End(step);
            }
        }
        catch (Exception error)
        {
            log.Fail(step, error);
        }
    }
}
