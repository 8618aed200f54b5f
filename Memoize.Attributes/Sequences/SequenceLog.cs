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
    private T[] _items = [];
    private volatile int _count;
    private volatile Dependency? _dependency;
    private SharedRun<bool>? _step;
    private Turn _afterLast = Turn.Produce;

    public SequenceLog(Frame body)
    {
        _note = body.Note ??= new EntryNote(body.Table!);
        _world = body.Table!.World;
        Site = body.Table.Site;
    }

    public MemoSite Site { get; }

    public long MaxWait => Site.Options.MaxWait;

    /// <param name="index">The position of the wanted item.</param>
    /// <param name="thread">The enumerator's thread, if it would hold on to it while producing.</param>
    /// <param name="item">The item, for <see cref="Turn.Item"/>.</param>
    /// <param name="current">The step to run or wait for.</param>
    public Turn Next(int index, ThreadRunner? thread, out T item, out SharedRun<bool>? current)
    {
        current = null;
        var turn = index < _count ? Turn.Item : NextAtEnd(index, thread, out current);
        item = turn == Turn.Item ? Volatile.Read(ref _items)[index] : default!;
        Frame.PassToCurrent(_dependency, _world);
        return turn;
    }

    /// <summary>Takes an enumerator off a step. Returns true, and drops the sequence, if it was the last.</summary>
    public bool Desert(SharedRun<bool> deserted)
    {
        lock (_gate)
        {
            if (deserted.IsSettled || --deserted.Callers > 0)
            {
                return false;
            }

            _afterLast = Turn.GoAlone;
        }

        _note.Drop();
        return true;
    }

    public void Append(SharedRun<bool> finished, T item)
    {
        Record((Frame)finished.Runner);
        if (_count == _items.Length)
        {
            var grown = _items;
            Array.Resize(ref grown, Math.Max(4, _count * 2));
            Volatile.Write(ref _items, grown);
        }

        _items[_count] = item;
        EndStep(finished, added: 1, next: null, error: null);
    }

    public void End(SharedRun<bool> finished)
    {
        Record((Frame)finished.Runner);
        EndStep(finished, added: 0, Turn.End, error: null);
    }

    /// <summary>Drops the entry. The exception goes to those who wait for this step, and to nobody later.</summary>
    public void Fail(SharedRun<bool> finished, Exception? error)
    {
        Record((Frame)finished.Runner);
        _note.Drop();
        EndStep(finished, added: 0, Turn.GoAlone, error);
    }

    private Turn NextAtEnd(int index, ThreadRunner? thread, out SharedRun<bool>? current)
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
                (current = _step).Callers++;
                return Turn.Wait;
            }

            current = _step = new SharedRun<bool>(new Frame(_world, Frame.Current) { Thread = thread }, claim: 0);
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

    private void EndStep(SharedRun<bool> finished, int added, Turn? next, Exception? error)
    {
        lock (_gate)
        {
            _count += added;
            // A source that was cancelled may end early, and that is not the end of the sequence.
            _afterLast = _afterLast == Turn.GoAlone ? _afterLast : next ?? _afterLast;
            _step = null;
            finished.Settle(new() { Error = error });
        }

        finished.WakeCallers();
    }
}
