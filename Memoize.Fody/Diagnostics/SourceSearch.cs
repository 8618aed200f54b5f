using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>Finds a member in the project's source text: its declaration if it can, and else its type.</summary>
internal sealed class SourceSearch(string? projectDirectory)
{
    private const string Marked = @"\b(Memoize|Invalidates)(Attribute)?\s*[\](,]";

    // Literals are matched too, so that the slashes of a URL start no comment.
    private static readonly Regex Comments = new(@"(?<comment>//.*|/\*[\s\S]*?\*/)|" + SourceOutline.Literal);

    private List<(string Path, string Text)>? _sources;
    private List<SourceType>? _types;

    /// <summary>The project's files, with their comments blanked out.</summary>
    public IReadOnlyList<(string Path, string Text)> Sources => _sources ??= ReadSources();

    public SequencePoint? Find(MethodDefinition method)
    {
        var types = Declarations(CompilerNames.UserType(method.DeclaringType));
        var earlierOverloads = method.DeclaringType.Methods.TakeWhile(other => other != method)
            .Count(other => other.Name == method.Name && other.HasAttribute(AttributeNames.Memoize));
        return Patterns(method).Select(pattern => new Regex(pattern))
            .Select(pattern => types.SelectMany(type => type.Find(pattern)).ElementAtOrDefault(earlierOverloads))
            .Concat(types.Select(type => type.Header))
            .FirstOrDefault(point => point is not null);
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

    // By the simple name alone where #if has unbalanced the braces.
    private List<SourceType> Declarations(TypeDefinition type)
    {
        _types ??= [.. Sources.SelectMany(file => SourceOutline.TypesIn(file.Path, file.Text))];
        var (name, fullName) = (DisplayNames.Simple(type), SourceType.FullNameOf(type));
        var exact = _types.FindAll(declared => declared.FullName == fullName);
        return exact.Count > 0 ? exact : _types.FindAll(declared => declared.Name == name);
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

    private static string Blank(Match found) =>
        found.Groups["comment"].Success ? Regex.Replace(found.Value, ".", " ") : found.Value;
}
