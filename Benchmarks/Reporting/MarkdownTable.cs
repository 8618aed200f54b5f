namespace Benchmarks.Reporting;

internal static class MarkdownTable
{
    public static string Of(string[] header, IEnumerable<string[]> rows) =>
        string.Join(
            Environment.NewLine,
            Line(header),
            $"|{string.Concat(header.Select(_ => "---|"))}",
            string.Join(Environment.NewLine, rows.Select(Line)));

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";
}
