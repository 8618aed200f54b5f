namespace Memoize.Analyzers.CodeFixes;

/// <summary>Compares a parameter by reference.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class WeakKeyFix() : ParameterFix("WeakKey", RuleIds.ReferenceKey);
