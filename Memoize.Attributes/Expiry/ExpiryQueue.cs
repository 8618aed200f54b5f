using System.Runtime.CompilerServices;

namespace Memoize.Expiry;

/// <summary>
/// The deadlines of a cache's entries, by slot and as a heap. All but <see cref="DeadlineOf"/> and
/// <see cref="TryStartWatching"/> run under the cache's lock.
/// </summary>
internal sealed class ExpiryQueue
{
    // What _quietUntil holds when it is not a time.
    private const int Unwatched = -2;
    private const int Unpredictable = -1;

    // Element n holds the deadline of slot n, and also position n of the heap.
    private Timing[] _timings = [];
    private int _count;

    // The second until which the sweeper need not come back, as of its last visit.
    private int _quietUntil = Unwatched;

    public int Count => _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long DeadlineOf(int slot) => _timings is var timings && (uint)slot < (uint)timings.Length
        ? Volatile.Read(ref timings[slot].Deadline)
        : long.MinValue;

    public void Set(int slot, long deadline)
    {
        if (slot >= _timings.Length)
        {
            var grown = _timings;
            Array.Resize(ref grown, Math.Max(slot + 1, grown.Length * 2));
            Volatile.Write(ref _timings, grown);
        }

        Remove(slot);
        Volatile.Write(ref _timings[slot].Deadline, deadline);
        if (deadline < Clock.Forever)
        {
            Settle(_count++, slot);
        }

        if (_quietUntil > 0 && SecondOf(deadline) < _quietUntil)
        {
            // A cache that got an earlier deadline once is likely to get more.
            _quietUntil = Unpredictable;
            WatchList.ReportEarlierDeadline();
        }
    }

    public void Remove(int slot)
    {
        if (slot < _timings.Length && _timings[slot].PositionPlusOne - 1 is >= 0 and var position)
        {
            _timings[slot].PositionPlusOne = 0;
            if (position < --_count)
            {
                Settle(position, _timings[_count].SlotAtPosition);
            }
        }
    }

    public void Clear()
    {
        _timings = [];
        _count = 0;
    }

    /// <summary>A slot whose deadline has come, or -1.</summary>
    public int FindDue(long now) => _count > 0 && DeadlineAt(0) <= now ? _timings[0].SlotAtPosition : -1;

    /// <summary>True once for each stretch of time in which there are deadlines.</summary>
    public bool TryStartWatching() => _count > 0 && Volatile.Read(ref _quietUntil) == Unwatched
        && Interlocked.CompareExchange(ref _quietUntil, 0, Unwatched) == Unwatched;

    /// <summary>Returns the second in which the sweeper must come back, or null if it need not.</summary>
    /// <param name="isOnProcessClock">False in an isolation, whose clock can jump.</param>
    public int? KeepWatching(bool isOnProcessClock)
    {
        _quietUntil = _count == 0 ? Unwatched
            : isOnProcessClock && _quietUntil != Unpredictable ? SecondOf(DeadlineAt(0))
            : Unpredictable;
        return _count == 0 ? null : _quietUntil;
    }

    public bool IsConsistent() => (_count == 0 || _quietUntil != Unwatched) && Enumerable.Range(0, _count).All(
        position => _timings[_timings[position].SlotAtPosition].PositionPlusOne == position + 1
            && DeadlineAt((position - 1) / 2) <= DeadlineAt(position)
            && _quietUntil <= SecondOf(DeadlineAt(position)));

    public static int SecondOf(long time) => (int)Math.Max(0, Math.Min(time / TimeSpan.TicksPerSecond, int.MaxValue));

    private long DeadlineAt(int position) => _timings[_timings[position].SlotAtPosition].Deadline;

    /// <summary>Moves the gap at a position up or down to where the slot belongs, and fills it.</summary>
    private void Settle(int position, int slot)
    {
        var deadline = _timings[slot].Deadline;
        while (position > 0 && DeadlineAt((position - 1) / 2) > deadline)
        {
            Put(position, _timings[(position - 1) / 2].SlotAtPosition);
            position = (position - 1) / 2;
        }

        for (var child = (position * 2) + 1; child < _count; child = (position * 2) + 1)
        {
            child += child + 1 < _count && DeadlineAt(child + 1) < DeadlineAt(child) ? 1 : 0;
            if (DeadlineAt(child) >= deadline)
            {
                break;
            }

            Put(position, _timings[child].SlotAtPosition);
            position = child;
        }

        Put(position, slot);
    }

    private void Put(int position, int slot)
    {
        _timings[position].SlotAtPosition = slot;
        _timings[slot].PositionPlusOne = position + 1;
    }

    private struct Timing
    {
        public long Deadline;
        public int PositionPlusOne;
        public int SlotAtPosition;
    }
}
