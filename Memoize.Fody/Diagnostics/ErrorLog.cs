namespace Memoize.Fody.Diagnostics;

/// <summary>Hands errors to the build, each at its member's file and line.</summary>
internal sealed class ErrorLog(SourceLocator locator, Action<string, SequencePoint?> write)
{
    public bool HasErrors { get; private set; }

    public void Report(Error error) => Write($"{error.Code}: {error.Message}", null);

    public void Report(MethodDefinition method, Error error) =>
        Write($"{error.Code}: Cannot memoize {DisplayNames.Of(method)}: {error.Message}", locator.Locate(method));

    public void ReportWriter(MethodDefinition method, Error error) => Write(
        $"{error.Code}: Cannot weave [Invalidates] on {DisplayNames.Of(method)}: {error.Message}",
        locator.Locate(method));

    private void Write(string text, SequencePoint? location)
    {
        HasErrors = true;
        write(text, location);
    }
}
