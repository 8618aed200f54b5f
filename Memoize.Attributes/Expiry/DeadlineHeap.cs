using Memoize.Tables;

namespace Memoize.Expiry;

/// <summary>
/// A table's notes, earliest deadline first. Hits push idle deadlines back without telling the heap, so a note is only
/// requeued when its old deadline comes up.
/// </summary>
internal sealed class DeadlineHeap
{
    private const int LargestIdleCapacity = 64;

    private (long At, EntryNote Note)[] _items = [];

    public int Count { get; private set; }

    /// <summary>No deadline is earlier than this.</summary>
    public long Earliest => Count > 0 ? _items[0].At : Deadline.Never;

    /// <summary>The <see cref="Deadline.FarOffUntil"/> of the earliest, or zero.</summary>
    public long FarOffUntil => Count > 0 ? _items[0].Note.Deadline.FarOffUntil : 0;

    public void Add(EntryNote note)
    {
        if (!note.Deadline.IsSet)
        {
            return;
        }

        if (Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(1, Count * 2));
        }

        Settle(Count++, (note.Deadline.At, note));
    }

    public void Remove(EntryNote note)
    {
        var position = note.Deadline.HeapPosition - 1;
        if (position < 0)
        {
            return;
        }

        note.Deadline.HeapPosition = 0;
        var last = _items[--Count];
        _items[Count] = default;
        if (position < Count)
        {
            Settle(position, last);
        }

        if (_items.Length > LargestIdleCapacity && Count < _items.Length / 4)
        {
            Array.Resize(ref _items, _items.Length / 2);
        }
    }

    public void Clear()
    {
        _items = [];
        Count = 0;
    }

    public EntryNote? FindExpired(long now)
    {
        while (Count > 0 && _items[0].At <= now)
        {
            var note = _items[0].Note;
            var at = note.Deadline.At;
            if (at <= now)
            {
                return note;
            }

            Settle(0, (at, note));
        }

        return null;
    }

    /// <summary>
    /// Moves the gap at <paramref name="position"/> up or down to where the item belongs, and fills it.
    /// </summary>
    private void Settle(int position, (long At, EntryNote Note) item)
    {
        while (position > 0 && _items[(position - 1) / 2].At > item.At)
        {
            Put(position, _items[(position - 1) / 2]);
            position = (position - 1) / 2;
        }

        for (var child = (position * 2) + 1; child < Count; child = (position * 2) + 1)
        {
            if (child + 1 < Count && _items[child + 1].At < _items[child].At)
            {
                child++;
            }

            if (_items[child].At >= item.At)
            {
                break;
            }

            Put(position, _items[child]);
            position = child;
        }

        Put(position, item);
    }

    private void Put(int position, (long At, EntryNote Note) item)
    {
        _items[position] = item;
        item.Note.Deadline.HeapPosition = position + 1;
    }
}
