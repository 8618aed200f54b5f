using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>Finds a member in the project's source text: its declaration if it can, and else its type.</summary>
internal sealed class SourceSearch(string? projectDirectory)
{
    private const string Marked = @"\bMemoize(Attribute)?\s*[\](,]";

    private static readonly Regex Comments = new(@"//.*|/\*[\s\S]*?\*/");

    private List<(string Path, string Text)>? _sources;

    /// <summary>The project's files, with their comments blanked out.</summary>
    public IReadOnlyList<(string Path, string Text)> Sources => _sources ??= ReadSources();

    public SequencePoint? Find(MethodDefinition method)
    {
        var types = Declarations(CompilerNames.UserType(method.DeclaringType));
        var earlierOverloads = method.DeclaringType.Methods.TakeWhile(other => other != method)
            .Count(other => other.Name == method.Name && other.HasAttribute(AttributeNames.Memoize));
        return Patterns(method).Select(pattern => Matches(new Regex(pattern)).ElementAtOrDefault(earlierOverloads))
            .Concat(types.Select(type => PointAt(type.File, type.Index)))
            .FirstOrDefault(point => point is not null);

        IEnumerable<SequencePoint> Matches(Regex member) => types.SelectMany(type => member
            .Matches(type.File.Text, type.Index).Cast<Match>()
            .Select(match => PointAt(type.File, match.Groups["at"].Index)));
    }

    // The attribute stands before a member's name. It follows the name around an accessor or a lambda.
    private static string[] Patterns(MethodDefinition method)
    {
        var outer = CompilerNames.Function(method) is { Name: null } lambda ? lambda.Outer : null;
        var name = method.IsSpecialName && method.Name.StartsWith("op_", StringComparison.Ordinal)
            ? @"\boperator\b"
            : $@"\b{Regex.Escape(outer ?? DisplayNames.Simple(method))}\s*[(<{{=]";
        name = method is { IsGetter: true, HasParameters: true } ? @"\bthis\s*\[" : name;
        var inside = $@"{name}[\s\S]*?(?<at>{Marked})";
        return outer is null ? [$"{Marked}[^;{{}}]*?(?<at>{name})", inside] : [inside];
    }

    private List<((string Path, string Text) File, int Index)> Declarations(TypeDefinition type)
    {
        var name = Regex.Escape(DisplayNames.Simple(type));
        var header = new Regex($@"\b(class|struct|interface|record)\s+@?{name}\b");
        var space = new Regex($@"\bnamespace\s+{Regex.Escape(OutermostNamespace(type))}\s*[;{{]");
        var all = Sources.Select(file => (File: file, Header: header.Match(file.Text)))
            .Where(place => place.Header.Success).Select(place => (place.File, place.Header.Index)).ToList();
        var inNamespace = all.FindAll(place => space.IsMatch(place.File.Text));
        return inNamespace.Count > 0 ? inNamespace : all;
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
