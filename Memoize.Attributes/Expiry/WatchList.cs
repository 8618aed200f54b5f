using Memoize.Places;
using Memoize.Tables;

namespace Memoize.Expiry;

/// <summary>The tables that have deadlines. One sweep uses it at a time.</summary>
/// <remarks>
/// There may be a table for each of a million objects, so a sweep visits only those that are due, and a rotating share
/// of the others to find the ones that have been emptied or collected.
/// </remarks>
internal sealed class WatchList
{
    private const int SmallestShare = 1000;
    private const int SweepsPerRotation = 64;

    private static int s_reports;

    private readonly List<(WeakReference<MemoTable> Table, long QuietUntil)> _items = [];
    private int _shareStart;
    private int _reportsSeen;

    public int Count => _items.Count;

    /// <summary>A table's <see cref="NoteBook.QuietUntil"/> was wrong, so the next sweep must visit all.</summary>
    public static void ReportEarlierDeadline() => Interlocked.Increment(ref s_reports);

    /// <summary>Returns the number of tables that it visited.</summary>
    public int Sweep(List<WeakReference<MemoTable>> newcomers)
    {
        var reports = Volatile.Read(ref s_reports);
        var now = reports == _reportsSeen ? World.Process.Clock.ReadTicks() : long.MaxValue;
        _reportsSeen = reports;

        // The share grows with the arrivals, so that the tables of short-lived objects cannot pile up.
        var shareEnd = _shareStart + SmallestShare + (Count / SweepsPerRotation) + (newcomers.Count * 2);
        _items.AddRange(newcomers.Select(table => (table, NoteBook.NotQuiet)));
        int kept = 0, visits = 0, nextShareStart = 0;
        for (var index = 0; index < Count; index++)
        {
            nextShareStart = index == shareEnd ? kept : nextShareStart;
            var (table, quietUntil) = _items[index];
            var isDue = quietUntil <= now || (index >= _shareStart && index < shareEnd);
            visits += isDue ? 1 : 0;
            if ((isDue ? Visit(table) : quietUntil) is { } next)
            {
                _items[kept++] = (table, next);
            }
        }

        _shareStart = nextShareStart;
        _items.RemoveRange(kept, Count - kept);
        if (Count < _items.Capacity / 4)
        {
            _items.TrimExcess();
        }

        return visits;
    }

    /// <summary>Returns when the table needs another visit, on the process's clock; null if it needs none.</summary>
    private static long? Visit(WeakReference<MemoTable> reference)
    {
        if (!reference.TryGetTarget(out var table))
        {
            return null;
        }

        try
        {
            return table.Sweep() ? table.Parts!.Notes!.QuietUntil : null;
        }
        catch (Exception error)
        {
            // An isolation's clock is the user's code, and an exception on a timer's thread would end the process.
            Warning.Write("Freeing the expired entries of {0} failed: {1}", table.Site.Options.Name, error);
            return NoteBook.NotQuiet;
        }
    }
}
