using Memoize;

namespace WordDiff;

/// <summary>Finds the fewest deletions and insertions that turn one list of words into another.</summary>
internal sealed class Differ(Word[] before, Word[] after)
{
    private const long MostSubproblems = 20_000_000;

    /// <summary>
    /// The most words that can be kept after this many deletions and insertions. Uncached, it takes exponential time;
    /// cached, the work depends on the size of the difference and hardly on that of the files.
    /// </summary>
    [Memoize(GrowStack = true)]
    public int Kept(int deleted, int inserted)
    {
        var kept = Math.Max(
            deleted > 0 ? Kept(deleted - 1, inserted) : 0,
            inserted > 0 ? Kept(deleted, inserted - 1) : 0);
        while (deleted + kept < before.Length && inserted + kept < after.Length
            && before[deleted + kept].Text == after[inserted + kept].Text)
        {
            kept++;
        }

        return kept;
    }

    public List<Edit> FindEdits()
    {
        var deleted = Math.Max(0, before.Length - after.Length);
        var inserted = Math.Max(0, after.Length - before.Length);
        while (deleted + Kept(deleted, inserted) < before.Length)
        {
            if ((long)++deleted * ++inserted > MostSubproblems)
            {
                throw new InvalidDataException(
                    $"The files differ in over {deleted + inserted} words, which needs too much memory. "
                    + "Compare them in smaller parts.");
            }
        }

        return TraceBack(deleted, inserted);
    }

    private List<Edit> TraceBack(int deleted, int inserted)
    {
        var edits = new List<Edit>();
        var kept = Kept(deleted, inserted);
        while (true)
        {
            var afterDeletion = deleted > 0 ? Kept(deleted - 1, inserted) : -1;
            var afterInsertion = inserted > 0 ? Kept(deleted, inserted - 1) : -1;
            while (kept > Math.Max(0, Math.Max(afterDeletion, afterInsertion)))
            {
                edits.Add(new Edit(Change.Kept, after[inserted + --kept]));
            }

            if (deleted + inserted == 0)
            {
                edits.Reverse();
                return edits;
            }

            edits.Add(afterInsertion >= afterDeletion
                ? new Edit(Change.Inserted, after[--inserted + kept])
                : new Edit(Change.Deleted, before[--deleted + kept]));
        }
    }
}
