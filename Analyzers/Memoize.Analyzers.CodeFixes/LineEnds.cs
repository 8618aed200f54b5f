namespace Memoize.Analyzers.CodeFixes;

internal static class LineEnds
{
    /// <summary>The line end that the node's file uses.</summary>
    public static SyntaxTrivia Of(SyntaxNode node) => node.SyntaxTree.GetRoot().DescendantTrivia()
        .Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia)).DefaultIfEmpty(LineFeed).First();
}
