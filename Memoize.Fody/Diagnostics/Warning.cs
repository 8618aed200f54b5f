namespace Memoize.Fody.Diagnostics;

/// <summary>Advice that does not stop the build. Every code has a section in docs/analyzers.md.</summary>
internal sealed record Warning(string Code, string Message);
