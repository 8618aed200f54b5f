using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace Memoize.Analyzers.CodeFixes;

/// <summary>Adds the weaver's element to FodyWeavers.xml, and leaves the rest of its text as it is.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class WeaverElementFix : CodeFixProvider
{
    private const string Title = "Add <Memoize /> to FodyWeavers.xml";

    // The end of the root element, which only comments may follow.
    private static readonly Regex RootEnd = new(@"\s*(</Weavers\s*>|/>)(?=(\s|<!--([^-]|-(?!-))*-->)*$)");

    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(RuleIds.NotWoven);

    // One fix mends the whole project.
    public override FixAllProvider? GetFixAllProvider() => null;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var project = context.Document.Project;
        if (!context.Diagnostics[0].Properties.TryGetValue("File", out var path) || path is null
            || project.AdditionalDocuments.FirstOrDefault(document => document.FilePath == path) is not { } file)
        {
            return;
        }

        var text = await file.GetTextAsync(context.CancellationToken).ConfigureAwait(false);
        if (RootEnd.Match(text.ToString()) is { Success: true } end)
        {
            var line = text.ToString().Contains("\r\n") ? "\r\n" : "\n";
            var opening = end.Groups[1].Value == "/>" ? ">" : "";
            var ending = $"{opening}{line}  <Memoize />{line}</Weavers>";
            var mended = text.Replace(new TextSpan(end.Index, end.Length), ending);
            var action = CodeAction.Create(
                Title, _ => Task.FromResult(project.Solution.WithAdditionalDocumentText(file.Id, mended)), Title);
            context.RegisterCodeFix(action, context.Diagnostics);
        }
    }
}
