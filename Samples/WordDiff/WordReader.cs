using System.Text;
using System.Text.RegularExpressions;

namespace WordDiff;

internal static partial class WordReader
{
    private const string Remedy = "Name a text file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark.";

    public static Word[] Read(string path) =>
        [.. Words().Matches(ReadText(path)).Select(match => new Word(match.Groups[1].Value, match.Groups[2].Value))];

    private static string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            throw new InvalidDataException($"There is no file '{path}'. {Remedy}");
        }

        try
        {
            var text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            return text.Contains('\0', StringComparison.Ordinal)
                ? throw new InvalidDataException($"'{path}' holds zero bytes, so it is not plain text. {Remedy}")
                : text.ReplaceLineEndings();
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidDataException($"'{path}' is not valid UTF-8. {Remedy}");
        }
    }

    [GeneratedRegex(@"\G(\s*)(\S+)")]
    private static partial Regex Words();
}
