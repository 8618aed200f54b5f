using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Expiry;

namespace Memoize.Tables;

/// <summary>A table's notes, by slot and by deadline. Everything but the look-ups runs under the table's lock.</summary>
internal sealed class NoteBook(MemoTable table)
{
    private readonly SiteOptions options = table.Site.Options;
    private readonly DeadlineHeap deadlines = new();
    private EntryNote?[] notes = [];
    private WeakValueStore? weakValues;
    private int isWatched;
    private int collectionsAtLastScan;

    public WeakReference<MemoTable> Table { get; } = new(table);

    public long ExpireAfter { get; private set; } = table.Site.Options.ExpireAfter;

    public WeakValueStore WeakValues => LazyInitializer.EnsureInitialized(ref weakValues, () => new())!;

    /// <summary>The note of the entry that had this stamp in this slot, unless the entry has gone since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntryNote? Find(int slot, int stamp)
    {
        var current = notes;
        return (uint)slot < (uint)current.Length && current[slot] is { } note && note.Stamp == stamp ? note : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSurelyFresh(int slot, int stamp) => Find(slot, stamp) is { } note && note.Deadline.IsFarOff;

    public void Add(EntryNote note, int slot, int stamp)
    {
        if (slot >= notes.Length)
        {
            var grown = notes;
            Array.Resize(ref grown, Math.Max(slot + 1, notes.Length * 2));
            Volatile.Write(ref notes, grown);
        }

        note.Slot = slot;
        note.Stamp = stamp;
        note.Deadline.Start(note.WrittenAt.Ticks, options.ExpireAfterIdle);
        Reschedule(note, note.WrittenAt);
        Volatile.Write(ref notes[slot], note);
    }

    public void Remove(int slot)
    {
        if (slot < notes.Length && notes[slot] is { } note)
        {
            notes[slot] = null;
            deadlines.Remove(note);
            note.Release();
        }
    }

    public void Clear()
    {
        foreach (var note in notes)
        {
            note?.Release();
        }

        deadlines.Clear();
        notes = [];
    }

    public void SetExpireAfter(long ticks, Instant now)
    {
        ExpireAfter = ticks;
        foreach (var note in notes.OfType<EntryNote>())
        {
            Reschedule(note, now);
        }
    }

    public void Reschedule(EntryNote note, Instant now)
    {
        if (note.Slot >= 0)
        {
            deadlines.Remove(note);
            note.Deadline.Schedule(note.WrittenAt.Ticks, ExpireAfter, now);
            deadlines.Add(note);
        }
    }

    public EntryNote? FindExpired(long now) => deadlines.FindExpired(now);

    /// <summary>The entries whose weak keys have died. It scans at most once per garbage collection.</summary>
    public EntryNote[] FindCollected()
    {
        if (weakValues is null || collectionsAtLastScan == GC.CollectionCount(0))
        {
            return [];
        }

        collectionsAtLastScan = GC.CollectionCount(0);
        return [.. notes.OfType<EntryNote>().Where(note => note.IsCollected)];
    }

    /// <summary>True once for each stretch of time in which there are deadlines. It needs no lock.</summary>
    public bool TryStartWatching() =>
        Volatile.Read(ref isWatched) == 0 && deadlines.Count > 0 && Interlocked.Exchange(ref isWatched, 1) == 0;

    public bool KeepWatching()
    {
        isWatched = deadlines.Count > 0 ? 1 : 0;
        return isWatched == 1;
    }

    public void CheckInvariants(Func<int, int> stampAt)
    {
        var stored = notes.OfType<EntryNote>().ToList();
        Invariant.Check(stored.TrueForAll(note => notes[note.Slot] == note), "a note knows its slot");
        Invariant.Check(stored.TrueForAll(note => stampAt(note.Slot) == note.Stamp), "every note has its entry");
        Invariant.Check(stored.Count(note => note.Deadline.IsSet) == deadlines.Count, "every deadline is queued");
        Invariant.Check(deadlines.Count == 0 || isWatched == 1, "deadlines are watched");
    }
}
