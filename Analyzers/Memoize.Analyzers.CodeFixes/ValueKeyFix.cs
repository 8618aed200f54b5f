namespace Memoize.Analyzers.CodeFixes;

/// <summary>Compares a parameter by its fields.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ValueKeyFix() : ParameterFix("ValueKey", RuleIds.MutableDataKey);
