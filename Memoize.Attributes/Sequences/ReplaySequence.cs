using System.Collections;
using System.Diagnostics;
using Memoize.Loading;

namespace Memoize.Sequences;

/// <summary>Runs a lazy sequence once, as far as anybody asks, and replays it to every enumerator.</summary>
[StackTraceHidden]
internal sealed class ReplaySequence<T>(IEnumerable<T> source, SequenceLog<T> log) : IEnumerable<T>, IBlockingSequence
{
    private IEnumerator<T>? _producer;

    public CancellationTokenSource? BodyCancellation { get; set; }

    public IEnumerable<T> Source => source;

    private bool IsDeserted => BodyCancellation is { IsCancellationRequested: true };

    public IEnumerator<T> GetEnumerator() => new ReplayEnumerator<T>(this, CancellationToken.None);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public IEnumerable<T> WithToken(CancellationToken token) => new Cancellable(this, token);

    public Interest? Open(CancellationToken token) => log.Open(BodyCancellation, token);

    /// <summary>A deserted source holds a cancelled token, so enumerating it afresh would cut it short.</summary>
    public void ThrowIfStopped(CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        if (IsDeserted)
        {
            throw new OperationCanceledException(
                $"The sequence from {log.Member.Options.Name} was cancelled by all who were enumerating it. Call the "
                + "method again for a new one.");
        }
    }

    public Turn Next(int index, out T item, CancellationToken token)
    {
        while (true)
        {
            var stack = LoadStack.Current;
            var turn = log.Next(index, stack, out item, out var step, token);
            if (turn == Turn.Produce && log.NeedsFreshStack)
            {
                ProduceOnFreshStack(step!, token);
            }
            else if (turn == Turn.Produce)
            {
                Produce(step!, stack, token);
            }
            else if (turn != Turn.Wait)
            {
                return turn;
            }
            else
            {
                using var wait = new Wait(step!, LoadContext.Current, stack);
                if (WaitGraph.TryAdd(wait) != WaitVerdict.MayWait || !step!.Wait(log.MaxWait, token))
                {
                    return Turn.GoAlone;
                }

                step.Error?.Throw();
            }
        }
    }

    private void ProduceOnFreshStack(SharedLoad<bool> step, CancellationToken token)
    {
        var isTaken = 0;
        try
        {
            FreshStack.Run(log.Member, () =>
            {
                if (Interlocked.Exchange(ref isTaken, 1) == 0)
                {
                    Produce(step, LoadStack.Current, token);
                }

                return true;
            });
        }
        finally
        {
            // There may have been no stack to be had, and the step must not stay open.
            if (Interlocked.Exchange(ref isTaken, 1) == 0)
            {
                log.Fail(step, error: null);
            }
        }
    }

    private void Produce(SharedLoad<bool> step, LoadStack stack, CancellationToken token)
    {
        var outer = LoadContext.Current;
        Exception? error = null;
        var goesOn = false;
        LoadContext.Current = (LoadContext)step.Loader;
        stack.Depth++;
        try
        {
            StackGuard.Ensure(stack, log.Member);
            _producer ??= source.GetEnumerator();
            if (_producer.MoveNext())
            {
                goesOn = log.Append(step, _producer.Current);
            }
            else
            {
                DisposeProducer();
                log.End(step);
            }
        }
        catch (OperationCanceledException) when (IsDeserted && token.IsCancellationRequested)
        {
            // The enumerator goes on to throw for its own token, which is the one that its caller knows.
        }
        catch (Exception thrown) when ((error = thrown) is null)
        {
            throw;
        }
        finally
        {
            stack.Depth--;
            LoadContext.Current = outer;
            if (!step.IsSettled)
            {
                log.Fail(step, SharedLoad.ConcernsAllCallers(error) ? error : null);
            }

            if (!goesOn)
            {
                DisposeProducer();
            }
        }
    }

    private void DisposeProducer() => Interlocked.Exchange(ref _producer, null)?.Dispose();

    private sealed class Cancellable(ReplaySequence<T> shared, CancellationToken token) : IEnumerable<T>
    {
        public IEnumerator<T> GetEnumerator() => new ReplayEnumerator<T>(shared, token);

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
