using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>
/// Finds the <c>#pragma warning</c> or <c>[SuppressMessage]</c> that silences a warning. It reads the source text,
/// since the compiler leaves neither in the assembly.
/// </summary>
internal sealed class Suppressions(SourceLocator locator)
{
    private const string Text = """@"(""|[^"])*"|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])+'""";

    private static readonly Regex Pragma =
        new(@"^[ \t]*#\s*pragma\s+warning\s+(?<action>disable|restore)(?<codes>.*)", RegexOptions.Multiline);

    private static readonly Regex Attribute = new(
        """(?<global>\[\s*(assembly|module)\s*:[\w\s.]*)?SuppressMessage\w*\s*\([^,]*,[\w\s:]*"(?<code>\w+)"""
        + """([^\]]*?\bTarget\s*=\s*"(~?\w:)?(?<target>[\w.]+))?""");

    private static readonly Regex Punctuation = new(Text + "|[{};]");

    private readonly Lazy<ILookup<string, (string Path, string Text)>> _files =
        new(() => locator.Sources.ToLookup(file => Path.GetFileName(file.Path)));

    private readonly Lazy<List<Match>> _global = new(() =>
        [.. locator.Sources.SelectMany(file => AttributesIn(file.Text)).Where(match => match.Groups["global"].Success)]);

    public bool Cover(string code, MethodDefinition method, SequencePoint? point)
    {
        var space = Outermost(method.DeclaringType).Namespace;
        var name = $"{space}.{DisplayNames.Of(method)}.".TrimStart('.');
        return _global.Value.Any(match => match.Groups["code"].Value == code && (!match.Groups["target"].Success
                || name.StartsWith(match.Groups["target"].Value + ".", StringComparison.Ordinal)))
            || (point is not null && TextOf(point.Document.Url) is { } text && Cover(code, text, point));
    }

    private static bool Cover(string code, string text, SequencePoint point)
    {
        var position = point.StartColumn - 1;
        for (int line = 1, start = 0; line < point.StartLine; line++)
        {
            start = text.IndexOf('\n', start) + 1;
            position = start + point.StartColumn - 1;
        }

        var pragma = Pragma.Matches(text).Cast<Match>().LastOrDefault(match => match.Index < position
            && match.Groups["codes"].Value.Trim() is var codes && (codes.Length == 0 || codes.Contains(code)));
        return pragma?.Groups["action"].Value == "disable" || AttributesIn(text).Any(match =>
            match.Groups["code"].Value == code && !match.Groups["global"].Success
            && match.Index < position && position < EndOfDeclaration(text, match.Index));
    }

    private static IEnumerable<Match> AttributesIn(string text) =>
        text.Contains("SuppressMessage") ? Attribute.Matches(text).Cast<Match>() : [];

    private static int EndOfDeclaration(string text, int attribute)
    {
        var depth = 0;
        for (var token = Punctuation.Match(text, attribute); token.Success; token = token.NextMatch())
        {
            depth += token.Value is "{" ? 1 : token.Value is "}" ? -1 : 0;
            if (depth <= 0 && token.Value is "}" or ";")
            {
                return token.Index;
            }
        }

        return text.Length;
    }

    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.IsNested ? Outermost(type.DeclaringType) : type;

    // PathMap replaces the start of a path in the symbols, so the file with the longest common end is taken.
    private string? TextOf(string url) => _files.Value[Upwards(url).First()]
        .OrderByDescending(file => Upwards(file.Path).Zip(Upwards(url), string.Equals).TakeWhile(same => same).Count())
        .Select(file => file.Text).FirstOrDefault();

    private static IEnumerable<string> Upwards(string path) => Enumerable.Reverse(path.Split('/', '\\'));
}
