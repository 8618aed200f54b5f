using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Places;
using Memoize.Runs;
using Memoize.Tables;

namespace Memoize.Sequences;

/// <summary>
/// The items that a shared lazy sequence has produced so far, and whose turn it is to produce the next.
/// </summary>
/// <remarks>
/// Each step of the source is a run of its own, outside the log's lock, with a frame: what an iterator tells
/// <see cref="Memo"/> reaches its entry, and waits for a step go through the wait graph. Items are only appended, and
/// the count is published after them, so replaying needs no lock.
/// </remarks>
internal sealed class SequenceLog<T>
{
    private readonly object _gate = new();
    private readonly EntryNote _note;
    private readonly World _world;
    private readonly long _startedAt;
    private T[] _items = [];
    private volatile int _count;
    private volatile Dependency? _dependency;
    private SharedRun<bool>? _step;
    private volatile Turn _afterLast = Turn.Produce;
    private int _enumerators;

    public SequenceLog(Frame body)
    {
        _note = body.Note ??= new EntryNote(body.Table!);
        _world = body.Table!.World;
        _startedAt = body.StartedAt;
        Site = body.Table.Site;
    }

    public MemoSite Site { get; }

    public long MaxWait => Site.Options.MaxWait;

    /// <summary>Iterators that enumerate each other recurse in their steps, long after their calls returned.</summary>
    public bool NeedsFreshStack => Site.Has(SiteTraits.GrowStack) && StackGuard.ShouldGrow();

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
            if (_step is not null && _step.Runner == Frame.Current)
            {
                return null;
            }

            _enumerators++;
        }

        return new Interest(() => Close(source), token);
    }

    /// <param name="index">The position of the wanted item.</param>
    /// <param name="thread">The enumerator's thread, if it would hold on to it while producing.</param>
    /// <param name="item">The item, for <see cref="Turn.Item"/>.</param>
    /// <param name="current">The step to run or wait for.</param>
    /// <param name="token">The enumerator's token.</param>
    public Turn Next(int index, ThreadRunner? thread, out T item, out SharedRun<bool>? current, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        current = null;

        // Read before the count, which is final once the sequence has ended.
        var hasEnded = _afterLast == Turn.End;
        var turn = index < _count ? Turn.Item : hasEnded ? Turn.End : NextAtEnd(index, thread, out current, token);
        item = turn == Turn.Item ? Volatile.Read(ref _items)[index] : default!;
        Frame.PassToCurrent(_dependency, _world);
        return turn;
    }

    /// <summary>Returns false if the step was deserted, so that the source will not be advanced again.</summary>
    public bool Append(SharedRun<bool> finished, T item)
    {
        Record((Frame)finished.Runner);
        if (_count == _items.Length)
        {
            var grown = _items;
            Array.Resize(ref grown, Math.Max(4, _count * 2));
            Volatile.Write(ref _items, grown);
        }

        _items[_count] = item;
        return EndStep(finished, Turn.Produce, error: null);
    }

    public void End(SharedRun<bool> finished)
    {
        Record((Frame)finished.Runner);
        EndStep(finished, Turn.End, error: null);
    }

    /// <summary>Drops the entry. The exception goes to those who wait for this step, and to nobody later.</summary>
    public void Fail(SharedRun<bool> finished, Exception? error)
    {
        Record((Frame)finished.Runner);
        _note.Drop();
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

        _note.Drop();
        source.CancelWithRoom();
    }

    private Turn NextAtEnd(int index, ThreadRunner? thread, out SharedRun<bool>? current, CancellationToken token)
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
            var frame = new Frame(_world, Frame.Current) { Thread = thread, StartedAt = _startedAt };
            current = _step = new SharedRun<bool>(frame, claim: 0);
            return Turn.Produce;
        }
    }

    private void Record(Frame frame)
    {
        if (!frame.Inputs.AreEmpty && (_note.Dependency ?? _dependency) is { } earlier)
        {
            frame.DependOn(earlier);
        }

        if (frame.Finish() is { } all && all != _dependency)
        {
            _dependency = all;
            _note.DependOn(all);
        }

        if (frame.IsUncacheable)
        {
            _note.Drop();
        }
        else if (frame.Lifetime != 0)
        {
            _note.Reschedule(frame.Lifetime);
        }
    }

    private bool EndStep(SharedRun<bool> finished, Turn next, Exception? error)
    {
        lock (_gate)
        {
            // A source that was cancelled may end early, or yield half an item. Neither is part of the sequence.
            next = _afterLast = _afterLast == Turn.GoAlone ? Turn.GoAlone : next;
            _count += next == Turn.Produce ? 1 : 0;
            _step = null;
            finished.Settle(new() { Error = error });
        }

        finished.WakeCallers();
        return next == Turn.Produce;
    }
}
