using System.Text;

namespace WordDiff;

/// <summary>Writes edits as running text, with [-deleted-] and {+inserted+} words marked.</summary>
internal static class DiffPrinter
{
    public static string Format(IEnumerable<Edit> edits)
    {
        var text = new StringBuilder();
        var open = Change.Kept;
        foreach (var (change, word) in edits)
        {
            var isNewRun = change != open;
            text.Append(isNewRun ? Marks(open).Close : "")
                .Append(word.Space.Length == 0 && text.Length > 0 ? " " : word.Space)
                .Append(isNewRun ? Marks(change).Open : "")
                .Append(word.Text);
            open = change;
        }

        return text.Append(Marks(open).Close).ToString();
    }

    private static (string Open, string Close) Marks(Change change) => change switch
    {
        Change.Deleted => ("[-", "-]"),
        Change.Inserted => ("{+", "+}"),
        _ => ("", ""),
    };
}
