using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Memoize.Runs;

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

    [StackTraceHidden]
    public async IAsyncEnumerable<T> WithToken([EnumeratorCancellation] CancellationToken token)
    {
        var index = 0;
        while (true)
        {
            token.ThrowIfCancellationRequested();
            var turn = log.Next(index, thread: null, out var item, out var step);
            if (turn is Turn.Produce or Turn.Wait)
            {
                turn = await Follow(step!, isProducer: turn == Turn.Produce, token).ConfigureAwait(false)
                    ? log.Next(index, thread: null, out item, out _)
                    : Turn.GoAlone;
            }

            if (turn == Turn.End)
            {
                yield break;
            }

            if (turn == Turn.GoAlone)
            {
                break;
            }

            index++;
            yield return item;
        }

        await foreach (var item in source.WithCancellation(token).ConfigureAwait(false))
        {
            if (index-- <= 0)
            {
                index = 0;
                yield return item;
            }
        }
    }

    /// <summary>Sees a step to its end. Returns false if the enumerator cannot wait for it.</summary>
    private async Task<bool> Follow(SharedRun<bool> step, bool isProducer, CancellationToken token)
    {
        using var wait = new Wait(step, Frame.Current, thread: null);
        using var registration = token.Register(() =>
        {
            if (log.Desert(step))
            {
                _deserted.Cancel();
            }
        });
        if (isProducer)
        {
            _ = Produce(step);
        }
        else if (WaitGraph.TryAdd(wait) != WaitVerdict.MayWait)
        {
            return false;
        }

        while (!step.IsSettled)
        {
            var maxWait = isProducer ? long.MaxValue : log.MaxWait;
            if (!await step.WaitAsync(maxWait, token).ConfigureAwait(false) && !isProducer)
            {
                return false;
            }
        }

        token.ThrowIfCancellationRequested();
        step.Error?.Throw();
        return true;
    }

    /// <summary>Never fails: an exception goes to the enumerators through the step.</summary>
    private async Task Produce(SharedRun<bool> step)
    {
        Frame.Current = (Frame)step.Runner;
        try
        {
            _producer ??= source.GetAsyncEnumerator(_deserted.Token);
            var hasItem = false;
            var item = default(T);
            try
            {
                if (await _producer.MoveNextAsync().ConfigureAwait(false))
                {
                    item = _producer.Current;
                    hasItem = true;
                }
            }
            finally
            {
                if (!hasItem || _deserted.IsCancellationRequested)
                {
                    await _producer.DisposeAsync().ConfigureAwait(false);
                    _producer = null;
                }
            }

            if (hasItem)
            {
                log.Append(step, item!);
            }
            else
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
