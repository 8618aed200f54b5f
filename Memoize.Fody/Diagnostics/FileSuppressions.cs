using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>The suppressions in the text of one source file, which has no comments.</summary>
internal sealed class FileSuppressions(string text)
{
    private static readonly Regex Pragma =
        new(@"^[ \t]*#\s*pragma\s+warning\s+(?<action>disable|restore)(?<codes>.*)", RegexOptions.Multiline);

    private static readonly Regex Attribute = new(
        """(?<global>\[\s*(assembly|module)\s*:[\w\s.]*)?SuppressMessage\w*\s*\([^,]*,[\w\s:]*"(?<code>MEMO\d+)"""
        + """([^\]]*?\bTarget\s*=\s*"(~?\w:)?(?<target>[\w.]+))?""");

    private static readonly Regex LiteralOrPunctuation =
        new("""@"(""|[^"])*"|"(\\.|[^"\\\n])*"|'(\\.|[^'\n])'|[{};]""");

    private readonly List<Match> _pragmas = Find(Pragma, text, "pragma");
    private readonly List<Match> _attributes = Find(Attribute, text, "SuppressMessage");
    private List<int>? _lineStarts;

    /// <summary>The assembly's attributes, each with the dotted name of its target if it has one.</summary>
    public IEnumerable<(string Code, string? Target)> Global =>
        from match in _attributes
        where match.Groups["global"].Success
        select (match.Groups["code"].Value, match.Groups["target"].Success ? match.Groups["target"].Value : null);

    public bool Cover(string code, SequencePoint point)
    {
        _lineStarts ??= [0, .. Enumerable.Range(1, text.Length).Where(index => text[index - 1] == '\n')];
        var position = _lineStarts.ElementAtOrDefault(point.StartLine - 1) + point.StartColumn - 1;
        var pragma = _pragmas.LastOrDefault(match => match.Index < position
            && match.Groups["codes"].Value.Trim() is var codes && (codes.Length == 0 || codes.Contains(code)));
        return pragma?.Groups["action"].Value == "disable" || _attributes.Any(match =>
            match.Groups["code"].Value == code && !match.Groups["global"].Success
            && match.Index < position && position < EndOfDeclaration(match.Index));
    }

    private static List<Match> Find(Regex pattern, string text, string word) =>
        text.Contains(word) ? [.. pattern.Matches(text).Cast<Match>()] : [];

    private int EndOfDeclaration(int attribute)
    {
        var depth = 0;
        for (var token = LiteralOrPunctuation.Match(text, attribute); token.Success; token = token.NextMatch())
        {
            depth += token.Value is "{" ? 1 : token.Value is "}" ? -1 : 0;
            if (depth <= 0 && token.Value is "}" or ";")
            {
                return token.Index;
            }
        }

        return text.Length;
    }
}
