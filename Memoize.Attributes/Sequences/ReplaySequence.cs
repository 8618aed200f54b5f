using System.Collections;
using System.Diagnostics;
using Memoize.Runs;

namespace Memoize.Sequences;

/// <summary>Runs a lazy sequence once, as far as anybody asks, and replays it to every enumerator.</summary>
[StackTraceHidden]
internal sealed class ReplaySequence<T>(IEnumerable<T> source, SequenceLog<T> log) : IEnumerable<T>
{
    private IEnumerator<T>? _producer;

    public IEnumerator<T> GetEnumerator() => WithToken(CancellationToken.None).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [StackTraceHidden]
    public IEnumerable<T> WithToken(CancellationToken token)
    {
        var index = 0;
        Turn turn;
        while ((turn = Next(index, out var item, token)) == Turn.Item)
        {
            index++;
            yield return item;
        }

        if (turn == Turn.GoAlone)
        {
            foreach (var item in source)
            {
                token.ThrowIfCancellationRequested();
                if (index-- <= 0)
                {
                    index = 0;
                    yield return item;
                }
            }
        }
    }

    private Turn Next(int index, out T item, CancellationToken token)
    {
        while (true)
        {
            token.ThrowIfCancellationRequested();
            var thread = ThreadRunner.Current;
            var turn = log.Next(index, thread, out item, out var step);
            if (turn == Turn.Produce)
            {
                Produce(step!, thread);
            }
            else if (turn != Turn.Wait)
            {
                return turn;
            }
            else
            {
                using var wait = new Wait(step!, Frame.Current, thread);
                if (WaitGraph.TryAdd(wait) != WaitVerdict.MayWait || !step!.Wait(log.MaxWait, token))
                {
                    return Turn.GoAlone;
                }

                step.Error?.Throw();
            }
        }
    }

    private void Produce(SharedRun<bool> step, ThreadRunner thread)
    {
        var outerFrame = Frame.Current;
        Exception? error = null;
        var hasAdvanced = false;
        Frame.Current = (Frame)step.Runner;
        thread.Enter();
        try
        {
            StackGuard.Ensure(thread, log.Site);
            _producer ??= source.GetEnumerator();
            if (_producer.MoveNext())
            {
                log.Append(step, _producer.Current);
            }
            else
            {
                DisposeProducer();
                log.End(step);
            }

            hasAdvanced = true;
        }
        catch (Exception thrown) when ((error = thrown) is null)
        {
            throw;
        }
        finally
        {
            thread.Leave();
            Frame.Current = outerFrame;
            if (!hasAdvanced)
            {
                log.Fail(step, error);
                DisposeProducer();
            }
        }
    }

    private void DisposeProducer() => Interlocked.Exchange(ref _producer, null)?.Dispose();
}
