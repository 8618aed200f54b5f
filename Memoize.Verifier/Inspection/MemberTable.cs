using Memoize.Verifier.Weaving;

namespace Memoize.Verifier.Inspection;

internal static class MemberTable
{
    public static string Format(IReadOnlyList<MemberSummary> members)
    {
        string[][] rows = [["Member", "Key", "Options", "Recursive"], .. members.Select(Row)];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        var lines = rows.Select(row =>
            string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        if (members.Any(member => !member.Woven))
        {
            lines = lines.Append("Members that are not woven are not cached. 'memoize verify' says what to do.");
        }

        if (members.Any(member => member.Form == WovenForm.FirstRelease.Number))
        {
            lines = lines.Append("Woven in the form of the first release, which keys every argument on every call.");
        }

        return string.Join(Environment.NewLine, lines);
    }

    private static string[] Row(MemberSummary member) =>
    [
        member.Member,
        List(member.Key.Distinct().Select(part => member.KeyedOnce.Contains(part) ? $"{part} (once)" : part)),
        List(member.Options.Select(option => option.Value is true ? option.Key : $"{option.Key}={option.Value}")),
        member.Recursive switch { true => "yes", false => "no", null => "(not woven)" },
    ];

    private static string List(IEnumerable<string> items) => string.Join(", ", items.DefaultIfEmpty("-"));
}
