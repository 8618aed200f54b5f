using Microsoft.CodeAnalysis.Formatting;

namespace Memoize.Analyzers.CodeFixes;

/// <summary>Puts a statement before the one that holds an expression, making a block where there is none.</summary>
internal static class Insertion
{
    /// <summary>Null if what the expression reads may not be ready there.</summary>
    public static (SyntaxNode Before, SyntaxNode After)? Before(SyntaxNode part, StatementSyntax added)
    {
        var home = part.Ancestors().FirstOrDefault(node => node is StatementSyntax or ArrowExpressionClauseSyntax);
        if (home is null || !CanMoveBefore(part, home))
        {
            return null;
        }

        added = added.WithTrailingTrivia(LineEnds.Of(part));
        return home switch
        {
            StatementSyntax { Parent: BlockSyntax block } next =>
                (block, block.WithStatements(InsertBefore(block.Statements, next, added))),
            StatementSyntax { Parent: SwitchSectionSyntax section } next =>
                (section, section.WithStatements(InsertBefore(section.Statements, next, added))),
            StatementSyntax next => (next, Formatted(Block(added, next))),
            ArrowExpressionClauseSyntax arrow when ToBlockBody(arrow, added) is { } member =>
                (arrow.Parent!, Formatted(member.WithTrailingTrivia(arrow.Parent!.GetTrailingTrivia()))),
            _ => null,
        };
    }

    /// <summary>Not out of a lambda, a query or a condition, which may declare or guard it.</summary>
    private static bool CanMoveBefore(SyntaxNode part, SyntaxNode home) =>
        home is not (ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax)
        && !part.Ancestors().TakeWhile(node => node != home).Any(node => node switch
        {
            AnonymousFunctionExpressionSyntax or QueryExpressionSyntax or SwitchExpressionArmSyntax => true,
            ConditionalExpressionSyntax choice => !choice.Condition.Contains(part),
            BinaryExpressionSyntax pair => pair.Right.Contains(part) && pair.Kind()
                is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression or SyntaxKind.CoalesceExpression,
            _ => false,
        });

    private static SyntaxList<StatementSyntax> InsertBefore(
        SyntaxList<StatementSyntax> statements, StatementSyntax next, StatementSyntax added)
    {
        var index = statements.IndexOf(next);
        var indent = next.GetLeadingTrivia().Reverse().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        return statements.Replace(next, next.WithLeadingTrivia(indent))
            .Insert(index, added.WithLeadingTrivia(next.GetLeadingTrivia()));
    }

    private static SyntaxNode? ToBlockBody(ArrowExpressionClauseSyntax arrow, StatementSyntax added)
    {
        var body = Block(added, ReturnStatement(arrow.Expression.WithLeadingTrivia(arrow.ArrowToken.TrailingTrivia
            .Concat(arrow.Expression.GetLeadingTrivia())
            .SkipWhile(trivia => trivia.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia)
            .Prepend(ElasticSpace))));
        var getter = AccessorList(SingletonList(AccessorDeclaration(SyntaxKind.GetAccessorDeclaration, body)));
        return arrow.Parent switch
        {
            MethodDeclarationSyntax method when ReturnsValue(method.ReturnType, method.Modifiers) =>
                method.WithExpressionBody(null).WithSemicolonToken(default).WithBody(body),
            LocalFunctionStatementSyntax local when ReturnsValue(local.ReturnType, local.Modifiers) =>
                local.WithExpressionBody(null).WithSemicolonToken(default).WithBody(body),
            AccessorDeclarationSyntax accessor =>
                accessor.WithExpressionBody(null).WithSemicolonToken(default).WithBody(body),
            PropertyDeclarationSyntax property =>
                property.WithExpressionBody(null).WithSemicolonToken(default).WithAccessorList(getter),
            IndexerDeclarationSyntax indexer =>
                indexer.WithExpressionBody(null).WithSemicolonToken(default).WithAccessorList(getter),
            _ => null,
        };
    }

    private static bool ReturnsValue(TypeSyntax type, SyntaxTokenList modifiers) =>
        modifiers.Any(SyntaxKind.AsyncKeyword)
            ? type.GetLastToken().IsKind(SyntaxKind.GreaterThanToken)
            : !type.GetLastToken().IsKind(SyntaxKind.VoidKeyword);

    private static SyntaxNode Formatted(SyntaxNode node) => node.WithAdditionalAnnotations(Formatter.Annotation);
}
