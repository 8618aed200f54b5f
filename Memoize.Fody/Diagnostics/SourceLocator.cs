namespace Memoize.Fody.Diagnostics;

/// <summary>Finds a member's file and line: in the symbols, or else in the project's source text.</summary>
internal sealed class SourceLocator(string? projectDirectory)
{
    private readonly SourceSearch _search = new(projectDirectory);

    public IReadOnlyList<(string Path, string Text)> Sources => _search.Sources;

    // Abstract and extern members have no sequence points, and nothing has in a build without symbols.
    public SequencePoint? Locate(MethodDefinition method) =>
        FirstPoint(method) ?? FirstPoint(method.MoveNext()) ?? _search.Find(method);

    private static SequencePoint? FirstPoint(MethodDefinition? method) => method is { HasBody: true }
        ? method.DebugInformation.SequencePoints.Where(point => !point.IsHidden)
            .OrderBy(point => point.StartLine).FirstOrDefault()
        : null;
}
