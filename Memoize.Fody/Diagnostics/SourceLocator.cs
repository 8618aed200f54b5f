using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>Finds a member's file and line: in the symbols, or else in the project's source text.</summary>
internal sealed class SourceLocator(string? projectDirectory)
{
    private static readonly Regex Comments = new(@"//.*|/\*[\s\S]*?\*/");

    private List<(string Path, string Text)>? _sources;

    public SequencePoint? Locate(MethodDefinition method) =>
        FirstPoint(method) ?? FirstPoint(method.MoveNext()) ?? Search(method);

    private static SequencePoint? FirstPoint(MethodDefinition? method) => method is { HasBody: true }
        ? method.DebugInformation.SequencePoints.Where(point => !point.IsHidden)
            .OrderBy(point => point.StartLine).FirstOrDefault()
        : null;

    // Abstract and extern members have no sequence points, and nothing has in a build without symbols.
    private SequencePoint? Search(MethodDefinition method)
    {
        var type = CompilerNames.UserType(method.DeclaringType);
        var header = new Regex($@"\b(class|struct|interface|record)\s+@?{Regex.Escape(DisplayNames.Simple(type))}\b");
        var name = DisplayNames.Simple(method);
        var member = new Regex(
            $@"\bMemoize(Attribute)?\s*[\](,][^;{{}}]*?(?<name>\b{Regex.Escape(name)}\s*[(<{{=]|\bthis\s*\[)");
        var earlier = method.DeclaringType.Methods.TakeWhile(other => other != method)
            .Count(other => other.Name == method.Name && other.HasAttribute(AttributeNames.Memoize));

        _sources ??= ReadSources();
        var places = _sources.Select(file => (File: file, Header: header.Match(file.Text)))
            .Where(place => place.Header.Success)
            .OrderByDescending(place => place.File.Text.Contains("namespace " + OutermostNamespace(type)))
            .ToList();
        var declarations = places.SelectMany(place => member.Matches(place.File.Text, place.Header.Index)
            .Cast<Match>().Select(match => PointAt(place.File, match.Groups["name"].Index)));
        return declarations.ElementAtOrDefault(earlier)
            ?? places.Select(place => PointAt(place.File, place.Header.Index)).FirstOrDefault();
    }

    private static string OutermostNamespace(TypeDefinition type) =>
        type.IsNested ? OutermostNamespace(type.DeclaringType) : type.Namespace;

    private static SequencePoint PointAt((string Path, string Text) file, int index)
    {
        var line = 1 + file.Text.Take(index).Count(character => character == '\n');
        var column = index - file.Text.LastIndexOf('\n', index);
        return new SequencePoint(Instruction.Create(OpCodes.Nop), new Document(file.Path))
        {
            StartLine = line,
            EndLine = line,
            StartColumn = column,
            EndColumn = column,
        };
    }

    private List<(string, string)> ReadSources()
    {
        try
        {
            return Directory.Exists(projectDirectory)
                ? [.. Directory.EnumerateFiles(projectDirectory, "*.cs", SearchOption.AllDirectories)
                    .OrderBy(path => path, StringComparer.Ordinal)
                    .Select(path => (path, Comments.Replace(File.ReadAllText(path), Blank)))]
                : [];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The error still names its member.
            return [];
        }
    }

    private static string Blank(Match comment) => Regex.Replace(comment.Value, ".", " ");
}
