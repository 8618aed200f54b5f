using System.Collections.Immutable;
using Memoize;

namespace WordDiff;

/// <summary>Finds the fewest deletions and insertions that turn one list of words into another.</summary>
internal sealed class Differ(Word[] before, Word[] after)
{
    private const long MostSubproblems = 20_000_000;
    private const int LevelsAtATime = 1000;

    private readonly ImmutableArray<string> _before = [.. before.Select(word => word.Text)];
    private readonly ImmutableArray<string> _after = [.. after.Select(word => word.Text)];

    /// <summary>
    /// The most words that can be kept after this many deletions and insertions. Uncached, it takes exponential time;
    /// cached, the work depends on the size of the difference and hardly on that of the files.
    /// </summary>
    [Memoize]
    public static int Kept(ImmutableArray<string> before, ImmutableArray<string> after, int deleted, int inserted)
    {
        var kept = Math.Max(
            deleted > 0 ? Kept(before, after, deleted - 1, inserted) : 0,
            inserted > 0 ? Kept(before, after, deleted, inserted - 1) : 0);
        while (deleted + kept < before.Length && inserted + kept < after.Length
            && before[deleted + kept] == after[inserted + kept])
        {
            kept++;
        }

        return kept;
    }

    public List<Edit> FindEdits()
    {
        var deleted = Math.Max(0, before.Length - after.Length);
        var inserted = Math.Max(0, after.Length - before.Length);
        while (deleted + Solve(deleted, inserted) < before.Length)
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

    /// <summary>Smaller problems come first, so that the recursion stays shallow if one file is far longer.</summary>
    private int Solve(int deleted, int inserted)
    {
        for (var most = LevelsAtATime; most < Math.Max(deleted, inserted); most += LevelsAtATime)
        {
            _ = Kept(_before, _after, Math.Min(most, deleted), Math.Min(most, inserted));
        }

        return Kept(_before, _after, deleted, inserted);
    }

    private List<Edit> TraceBack(int deleted, int inserted)
    {
        var edits = new List<Edit>();
        var kept = Kept(_before, _after, deleted, inserted);
        while (true)
        {
            var afterDeletion = deleted > 0 ? Kept(_before, _after, deleted - 1, inserted) : -1;
            var afterInsertion = inserted > 0 ? Kept(_before, _after, deleted, inserted - 1) : -1;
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
