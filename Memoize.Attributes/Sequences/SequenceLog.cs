using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Loading;
using Memoize.Storage;

namespace Memoize.Sequences;

/// <summary>
/// The items that a shared lazy sequence has produced so far, and whose turn it is to produce the next.
/// </summary>
/// <remarks>
/// Each step of the source is a load of its own, outside the log's lock, with a context: what an iterator tells
/// <see cref="Memo"/> reaches its entry, and waits for a step go through the wait graph. Items are only appended, and
/// the count is published after them, so replaying needs no lock.
/// </remarks>
internal sealed class SequenceLog<T>
{
    private readonly object _gate = new();
    private readonly EntryConditions _conditions;
    private readonly CacheContext _isolation;
    private readonly Ties _covered = new(author: null);
    private readonly long _startedAt;
    private T[] _items = [];
    private volatile int _count;
    private volatile Dependency? _dependency;
    private SharedLoad<bool>? _step;
    private volatile Turn _afterLast = Turn.Produce;
    private int _enumerators;
    private bool _isBound;

    public SequenceLog(LoadContext body)
    {
        var details = body.Details!;
        _conditions = details.Conditions ??= new EntryConditions(details.Cache!);
        _isolation = body.Isolation;
        var expected = BoundCaches.ExpectedOf(details.Member);
        if (expected != Bindings.None)
        {
            body.Tie().Add(expected);
        }

        _covered.Add(expected | BoundCaches.CoveredBy(details.Cache!));
        _startedAt = body.StartedAt;
        Member = details.Member;
    }

    public Member Member { get; }

    public long MaxWait => Member.Options.MaxWait;

    /// <summary>Iterators that enumerate each other recurse in their steps, long after their calls returned.</summary>
    public bool NeedsFreshStack => Member.Has(MethodTraits.GrowStack) && StackGuard.ShouldGrow();

    /// <summary>
    /// Counts an enumerator until it is disposed or cancelled. If the last one leaves during a step, the sequence is
    /// dropped and <paramref name="source"/> is cancelled. The source's enumerators of itself do not count.
    /// </summary>
    public Interest? Open(CancellationTokenSource? source, CancellationToken token)
    {
        if (_afterLast == Turn.End)
        {
            return null;
        }

        lock (_gate)
        {
            if (_step is not null && _step.Loader == LoadContext.Current)
            {
                return null;
            }

            _enumerators++;
        }

        return new Interest(() => Close(source), token);
    }

    /// <param name="index">The position of the wanted item.</param>
    /// <param name="stack">The enumerator's stack, if it would hold on to it while producing.</param>
    /// <param name="item">The item, for <see cref="Turn.Item"/>.</param>
    /// <param name="current">The step to run or wait for.</param>
    /// <param name="token">The enumerator's token.</param>
    public Turn Next(int index, LoadStack? stack, out T item, out SharedLoad<bool>? current, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        current = null;

        // Read before the count, which is final once the sequence has ended.
        var hasEnded = _afterLast == Turn.End;
        var turn = index < _count ? Turn.Item : hasEnded ? Turn.End : NextAtEnd(index, stack, out current, token);
        item = turn == Turn.Item ? Volatile.Read(ref _items)[index] : default!;

        // Nothing may throw between taking a step and running it. The turn after it passes the dependency on.
        LoadContext.PassToCurrent(turn == Turn.Produce ? null : _dependency, _isolation);
        return turn;
    }

    /// <summary>Returns false if the step was deserted, so that the source will not be advanced again.</summary>
    public bool Append(SharedLoad<bool> finished, T item)
    {
        Record((LoadContext)finished.Loader);
        if (_count == _items.Length)
        {
            var grown = _items;
            Array.Resize(ref grown, Math.Max(4, _count * 2));
            Volatile.Write(ref _items, grown);
        }

        _items[_count] = item;
        return EndStep(finished, Turn.Produce, error: null);
    }

    public void End(SharedLoad<bool> finished)
    {
        Record((LoadContext)finished.Loader);
        EndStep(finished, Turn.End, error: null);
    }

    /// <summary>Drops the entry. The exception goes to those who wait for this step, and to nobody later.</summary>
    public void Fail(SharedLoad<bool> finished, Exception? error)
    {
        Record((LoadContext)finished.Loader);
        _conditions.Drop();
        EndStep(finished, Turn.GoAlone, error);
    }

    private void Close(CancellationTokenSource? source)
    {
        lock (_gate)
        {
            if (--_enumerators > 0 || _step is null || source is null)
            {
                return;
            }

            _afterLast = Turn.GoAlone;
        }

        _conditions.Drop();
        source.CancelWithRoom();
    }

    private Turn NextAtEnd(int index, LoadStack? stack, out SharedLoad<bool>? current, CancellationToken token)
    {
        current = null;
        lock (_gate)
        {
            if (index < _count || _afterLast != Turn.Produce)
            {
                return index < _count ? Turn.Item : _afterLast;
            }

            if (_step is not null)
            {
                current = _step;
                return Turn.Wait;
            }

            // An enumerator that has just been counted out must not start a step, which nobody could then cancel.
            token.ThrowIfCancellationRequested();
            var context = LoadContext.Own(_isolation, LoadContext.Current, details: null);
            (context.Stack, context.StartedAt, context.Sequence) = (stack, _startedAt, _covered);
            current = _step = new SharedLoad<bool>(context, slot: 0);
            return Turn.Produce;
        }
    }

    private void Record(LoadContext context)
    {
        // Other callers may hold the sequence already, so an item that is not meant for them is given to nobody.
        if (context.Ties?.PassTo(context.Parent) is { } bindings && !context.Ties.AreWithin(_covered))
        {
            Member.LateBindings |= bindings & ~(Bindings.Foreign | BoundCaches.OwnOf(Member));
            lock (_gate)
            {
                (_afterLast, _isBound) = (Turn.GoAlone, true);
            }

            _conditions.Drop();
        }

        if (!context.Inputs.AreEmpty && (_conditions.Dependency ?? _dependency) is { } earlier)
        {
            context.DependOn(earlier);
        }

        if (context.Finish().Dependency is { } all && all != _dependency)
        {
            _dependency = all;
            _conditions.DependOn(all);
        }

        if (context.IsUncacheable)
        {
            _conditions.Drop();
        }
        else if (context.Lifetime != 0)
        {
            _conditions.Reschedule(context.Lifetime);
        }
    }

    private bool EndStep(SharedLoad<bool> finished, Turn next, Exception? error)
    {
        lock (_gate)
        {
            // A source that was cancelled may end early, or yield half an item. Neither is part of the sequence.
            next = _afterLast = _afterLast == Turn.GoAlone ? Turn.GoAlone : next;
            _count += next == Turn.Produce ? 1 : 0;
            _step = null;
            finished.Settle(new() { Error = _isBound ? null : error });
        }

        finished.WakeCallers();
        return next == Turn.Produce;
    }
}
