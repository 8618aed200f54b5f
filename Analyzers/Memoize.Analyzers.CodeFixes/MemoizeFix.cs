namespace Memoize.Analyzers.CodeFixes;

/// <summary>Marks the member that <c>Memo.For</c> or <c>Memo.Invalidate</c> names.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MemoizeFix() : SourceFix("Mark the member [Memoize]", RuleIds.NotMemoized)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        // The attribute takes over the comments above the member, and the member keeps its indentation.
        var leading = place.GetLeadingTrivia();
        var mark = AttributeList(SingletonSeparatedList(Attribute(LibraryName("Memoize"))))
            .WithLeadingTrivia(leading).WithTrailingTrivia(LineEnds.Of(place));
        var indent = leading.Reverse().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        return place.WithLeadingTrivia(indent) switch
        {
            MemberDeclarationSyntax member => (place, member.WithAttributeLists(member.AttributeLists.Insert(0, mark))),
            LocalFunctionStatementSyntax local =>
                (place, local.WithAttributeLists(local.AttributeLists.Insert(0, mark))),
            _ => null,
        };
    }
}
