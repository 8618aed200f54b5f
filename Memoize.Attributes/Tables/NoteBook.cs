using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Expiry;
using Memoize.Places;

namespace Memoize.Tables;

/// <summary>
/// A table's notes, by slot and by deadline. Everything but the look-ups runs under the table's lock.
/// </summary>
internal sealed class NoteBook(MemoTable table)
{
    public const long NotQuiet = long.MinValue;

    private const int LargestIdleCapacity = 64;

    private readonly SiteOptions _options = table.Site.Options;
    private readonly DeadlineHeap _deadlines = new();
    private EntryNote?[] _notes = [];
    private WeakValueStore? _weakValues;
    private int _isWatched;
    private int _collectionsAtLastScan;
    private long _quietUntil = NotQuiet;
    private long _farOffUntil;

    // An isolation's clock can jump, and a table that got an earlier deadline once is likely to get more.
    private bool _isPredictable = table.World == World.Process;

    public WeakReference<MemoTable> Table { get; } = new(table);

    public long ExpireAfter { get; private set; } = table.Site.Options.ExpireAfter;

    public bool HasDeadlines => _deadlines.Count > 0;

    /// <summary>The time until which the sweeper need not come back, as of its last visit.</summary>
    public long QuietUntil => Volatile.Read(ref _quietUntil);

    /// <summary>
    /// While the coarse clock shows less than this, no entry has expired. A hit reads the clock, then this, and only
    /// then looks for its entry: removing an expired one raises it.
    /// </summary>
    public long FarOffUntil
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _farOffUntil);
    }

    public IEnumerable<EntryNote> All => _notes.OfType<EntryNote>();

    public WeakValueStore WeakValues => LazyInitializer.EnsureInitialized(ref _weakValues, () => new())!;

    /// <summary>The note of the entry that had this stamp in this slot, unless the entry has gone since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntryNote? Find(int slot, int stamp)
    {
        var current = _notes;
        return (uint)slot < (uint)current.Length && current[slot] is { } note && note.Stamp == stamp ? note : null;
    }

    /// <summary>It repeats <see cref="Find"/>, whose result the hit path would have to test a second time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSurelyFresh(int slot, int stamp, long coarseNow)
    {
        var current = _notes;
        return (uint)slot < (uint)current.Length && current[slot] is { } note && note.Stamp == stamp
            && coarseNow < note.Deadline.FarOffUntil;
    }

    /// <summary>Call before an entry becomes visible: until <see cref="Add"/>, its deadline is unknown.</summary>
    public void ExpectEntry() => Volatile.Write(ref _farOffUntil, 0);

    public void Add(EntryNote note, int slot, int stamp)
    {
        if (slot >= _notes.Length)
        {
            var grown = _notes;
            Array.Resize(ref grown, Math.Max(slot + 1, _notes.Length * 2));
            Volatile.Write(ref _notes, grown);
        }

        note.Slot = slot;
        note.Stamp = stamp;
        note.Deadline.Start(note.WrittenAt.Ticks, _options.ExpireAfterIdle);
        Reschedule(note, note.WrittenAt);
        Volatile.Write(ref _notes[slot], note);
    }

    public void Remove(int slot)
    {
        if (slot < _notes.Length && _notes[slot] is { } note)
        {
            _notes[slot] = null;
            _deadlines.Remove(note);
            Volatile.Write(ref _farOffUntil, _deadlines.FarOffUntil);
            note.Release();
        }

        if (_notes.Length > LargestIdleCapacity && Table.TryGetTarget(out var owner) && owner.Count == 0)
        {
            _notes = [];
        }
    }

    public void Clear()
    {
        foreach (var note in _notes)
        {
            note?.Release();
        }

        _deadlines.Clear();
        _notes = [];
    }

    public void SetExpireAfter(long ticks, Instant now)
    {
        ExpireAfter = ticks;
        foreach (var note in All)
        {
            Reschedule(note, now);
        }
    }

    public void Reschedule(EntryNote note, Instant now)
    {
        if (note.Slot >= 0)
        {
            _deadlines.Remove(note);
            note.Deadline.Schedule(note.WrittenAt.Ticks, ExpireAfter, now);
            _deadlines.Add(note);
            Volatile.Write(ref _farOffUntil, _deadlines.FarOffUntil);
        }

        if (_deadlines.Earliest < _quietUntil)
        {
            _isPredictable = false;
            Volatile.Write(ref _quietUntil, NotQuiet);
            WatchList.ReportEarlierDeadline();
        }
    }

    public EntryNote? FindExpired(long now) => _deadlines.FindExpired(now);

    /// <summary>The entries whose weak keys have died. It scans at most once per garbage collection.</summary>
    public EntryNote[] FindCollected()
    {
        if (_weakValues is null || _collectionsAtLastScan == GC.CollectionCount(0))
        {
            return [];
        }

        _collectionsAtLastScan = GC.CollectionCount(0);
        return [.. All.Where(note => note.IsCollected)];
    }

    /// <summary>True once for each stretch of time in which there are deadlines. It needs no lock.</summary>
    public bool TryStartWatching() =>
        Volatile.Read(ref _isWatched) == 0 && HasDeadlines && Interlocked.Exchange(ref _isWatched, 1) == 0;

    public bool KeepWatching()
    {
        Volatile.Write(ref _quietUntil, _isPredictable && HasDeadlines ? _deadlines.Earliest : NotQuiet);
        _isWatched = HasDeadlines ? 1 : 0;
        return _isWatched == 1;
    }

    public void CheckInvariants(Func<int, int> stampAt)
    {
        var stored = All.ToList();
        Invariant.Check(stored.TrueForAll(note => _notes[note.Slot] == note), "a note knows its slot");
        Invariant.Check(stored.TrueForAll(note => stampAt(note.Slot) == note.Stamp), "every note has its entry");
        Invariant.Check(stored.Count(note => note.Deadline.IsSet) == _deadlines.Count, "every deadline is queued");
        Invariant.Check(_deadlines.Count == 0 || _isWatched == 1, "deadlines are watched");
        Invariant.Check(_deadlines.Earliest >= _quietUntil, "the sweeper comes back in time");
    }
}
