using Microsoft.CodeAnalysis.Simplification;

namespace Memoize.Analyzers.CodeFixes;

/// <summary>The base of the fixes that change the C# at a diagnostic's additional location.</summary>
public abstract class SourceFix : CodeFixProvider
{
    private readonly string _title;

    private protected SourceFix(string title, params string[] rules)
    {
        _title = title;
        FixableDiagnosticIds = ImmutableArray.Create(rules);
    }

    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (diagnostic.AdditionalLocations is not { Count: 1 } places
                || context.Document.Project.Solution.GetDocument(places[0].SourceTree) is not { } document
                || await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root)
            {
                continue;
            }

            if (Change(root.FindNode(places[0].SourceSpan, getInnermostNodeForTie: true)) is var (before, after))
            {
                var action = CodeAction.Create(
                    _title,
                    _ => Task.FromResult(document.WithSyntaxRoot(root.ReplaceNode(before, after)).Project.Solution),
                    equivalenceKey: _title);
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    /// <summary>A name in the Memoize namespace, which the editor shortens as far as the file's usings allow.</summary>
    private protected static NameSyntax LibraryName(string name) =>
        ParseName($"global::Memoize.{name}").WithAdditionalAnnotations(Simplifier.Annotation);

    /// <summary>Null if there is no safe change here.</summary>
    private protected abstract (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place);
}
