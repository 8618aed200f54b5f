namespace Memoize.Fody.Diagnostics;

/// <summary>
/// Finds the <c>#pragma warning</c> or <c>[SuppressMessage]</c> that silences a warning. It reads the source text,
/// since the compiler leaves neither in the assembly.
/// </summary>
internal sealed class Suppressions(IReadOnlyList<(string Path, string Text)> sources)
{
    private readonly ILookup<string, (string Path, FileSuppressions Suppressions)> _files = sources
        .ToLookup(file => Upwards(file.Path).First(), file => (file.Path, new FileSuppressions(file.Text)));

    private List<(string Code, string? Target)>? _global;

    public bool Cover(string code, MethodDefinition method, SequencePoint? point)
    {
        var name = $"{Outermost(method.DeclaringType).Namespace}.{DisplayNames.Of(method)}.".TrimStart('.');
        _global ??= [.. _files.SelectMany(files => files).SelectMany(file => file.Suppressions.Global)];
        return _global.Any(entry => entry.Code == code
                && (entry.Target is null || name.StartsWith(entry.Target + ".", StringComparison.Ordinal)))
            || (point is not null && FileAt(point.Document.Url)?.Cover(code, point) == true);
    }

    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.IsNested ? Outermost(type.DeclaringType) : type;

    private static IEnumerable<string> Upwards(string path) => Enumerable.Reverse(path.Split('/', '\\'));

    // PathMap replaces the start of a path in the symbols, so the file with the longest common end is taken.
    private FileSuppressions? FileAt(string url) => _files[Upwards(url).First()]
        .OrderByDescending(file => Upwards(file.Path).Zip(Upwards(url), string.Equals).TakeWhile(same => same).Count())
        .Select(file => file.Suppressions).FirstOrDefault();
}
