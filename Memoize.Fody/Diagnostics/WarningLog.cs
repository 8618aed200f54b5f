namespace Memoize.Fody.Diagnostics;

/// <summary>
/// Leaves warnings in a file, which the package's targets report. One logged through Fody has no code, so
/// <c>NoWarn</c> cannot silence it, and <c>TreatWarningsAsErrors</c> always makes it an error.
/// </summary>
internal sealed class WarningLog(SourceLocator locator)
{
    private readonly Lazy<Suppressions> _suppressions = new(() => new Suppressions(locator.Sources));
    private readonly List<string> _lines = [];

    public void Report(MethodDefinition method, Warning warning)
    {
        var point = locator.Locate(method);
        if (!_suppressions.Value.Cover(warning.Code, method, point))
        {
            var place = point is null ? "Memoize" : $"{point.Document.Url}({point.StartLine},{point.StartColumn})";
            _lines.Add($"{place}: warning {warning.Code}: {warning.Message}");
        }
    }

    /// <summary>Writes them beside the assembly, in MSBuild's canonical format.</summary>
    public void Save(string? assemblyPath)
    {
        var path = assemblyPath + ".Memoize.warnings";
        if (_lines.Count > 0 && !string.IsNullOrEmpty(assemblyPath))
        {
            File.WriteAllLines(path, _lines);
        }
        else if (File.Exists(path))
        {
            // Left by a build that failed before it reported them.
            File.Delete(path);
        }
    }
}
