using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Places;
using Memoize.Runs;
using Memoize.Tables;

namespace Memoize.Sequences;

/// <summary>The items that a shared lazy sequence has produced so far, and whose turn it is to produce the next.</summary>
/// <remarks>
/// Each step of the source is a run of its own, outside the log's lock, with a frame: what an iterator tells
/// <see cref="Memo"/> reaches its entry, and waits for a step go through the wait graph. Items are only appended, and
/// the count is published after them, so replaying needs no lock.
/// </remarks>
internal sealed class SequenceLog<T>
{
    private readonly object gate = new();
    private readonly EntryNote note;
    private readonly World world;
    private T[] items = [];
    private volatile int count;
    private volatile Dependency? dependency;
    private SharedRun<bool>? step;
    private Turn afterLast = Turn.Produce;

    public SequenceLog(Frame body)
    {
        note = body.Note ??= new EntryNote(body.Table!);
        world = body.Table!.World;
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
        var turn = index < count ? Turn.Item : NextAtEnd(index, thread, out current);
        item = turn == Turn.Item ? Volatile.Read(ref items)[index] : default!;
        Frame.PassToCurrent(dependency, world);
        return turn;
    }

    /// <summary>Takes an enumerator off a step. Returns true, and drops the sequence, if it was the last.</summary>
    public bool Desert(SharedRun<bool> deserted)
    {
        lock (gate)
        {
            if (deserted.IsSettled || --deserted.Callers > 0)
            {
                return false;
            }

            afterLast = Turn.GoAlone;
        }

        note.Drop();
        return true;
    }

    public void Append(SharedRun<bool> finished, T item)
    {
        Record((Frame)finished.Runner);
        if (count == items.Length)
        {
            var grown = items;
            Array.Resize(ref grown, Math.Max(4, count * 2));
            Volatile.Write(ref items, grown);
        }

        items[count] = item;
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
        note.Drop();
        EndStep(finished, added: 0, Turn.GoAlone, error);
    }

    private Turn NextAtEnd(int index, ThreadRunner? thread, out SharedRun<bool>? current)
    {
        current = null;
        lock (gate)
        {
            if (index < count || afterLast != Turn.Produce)
            {
                return index < count ? Turn.Item : afterLast;
            }

            if (step is not null)
            {
                (current = step).Callers++;
                return Turn.Wait;
            }

            current = step = new SharedRun<bool>(new Frame(world, Frame.Current) { Thread = thread }, claim: 0);
            return Turn.Produce;
        }
    }

    private void Record(Frame frame)
    {
        if (!frame.Inputs.AreEmpty && (note.Dependency ?? dependency) is { } earlier)
        {
            frame.DependOn(earlier);
        }

        if (frame.Finish() is { } all && all != dependency)
        {
            dependency = all;
            note.DependOn(all);
        }

        if (frame.IsUncacheable)
        {
            note.Drop();
        }
        else if (frame.Lifetime != 0)
        {
            note.Reschedule(frame.Lifetime);
        }
    }

    private void EndStep(SharedRun<bool> finished, int added, Turn? next, Exception? error)
    {
        lock (gate)
        {
            count += added;
            // A source that was cancelled may end early, and that is not the end of the sequence.
            afterLast = afterLast == Turn.GoAlone ? afterLast : next ?? afterLast;
            step = null;
            finished.Settle(new() { Error = error });
        }

        finished.WakeCallers();
    }
}
