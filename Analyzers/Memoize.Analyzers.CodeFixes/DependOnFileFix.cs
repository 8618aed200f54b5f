using Microsoft.CodeAnalysis.Formatting;

namespace Memoize.Analyzers.CodeFixes;

/// <summary>Declares a dependency on a file before the statement that reads it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class DependOnFileFix() : SourceFix("Call Memo.DependOnFile first", RuleIds.File)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        var home = place.Ancestors().FirstOrDefault(node => node is StatementSyntax or ArrowExpressionClauseSyntax);
        if (place is not ExpressionSyntax path || home is null || !CanMoveBefore(path, home))
        {
            return null;
        }

        var method = MemberAccessExpression(
            SyntaxKind.SimpleMemberAccessExpression, LibraryName("Memo"), IdentifierName("DependOnFile"));
        var invocation = InvocationExpression(method).AddArgumentListArguments(Argument(path.WithoutTrivia()));
        var call = ExpressionStatement(invocation).WithTrailingTrivia(LineEnds.Of(place));
        return home switch
        {
            StatementSyntax { Parent: BlockSyntax block } read =>
                (block, block.WithStatements(InsertBefore(block.Statements, read, call))),
            StatementSyntax { Parent: SwitchSectionSyntax section } read =>
                (section, section.WithStatements(InsertBefore(section.Statements, read, call))),
            StatementSyntax read => (read, Formatted(Block(call, read))),
            ArrowExpressionClauseSyntax arrow when ToBlockBody(arrow, call) is { } member =>
                (arrow.Parent!, Formatted(member.WithTrailingTrivia(arrow.Parent!.GetTrailingTrivia()))),
            _ => null,
        };
    }

    /// <summary>Not out of a lambda, a query or a condition, which may declare or guard the path.</summary>
    private static bool CanMoveBefore(ExpressionSyntax path, SyntaxNode home) =>
        home is not (ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax)
        && !path.Ancestors().TakeWhile(node => node != home).Any(node => node switch
        {
            AnonymousFunctionExpressionSyntax or QueryExpressionSyntax or SwitchExpressionArmSyntax => true,
            ConditionalExpressionSyntax choice => !choice.Condition.Contains(path),
            BinaryExpressionSyntax pair => pair.Right.Contains(path) && pair.Kind()
                is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression or SyntaxKind.CoalesceExpression,
            _ => false,
        });

    private static SyntaxList<StatementSyntax> InsertBefore(
        SyntaxList<StatementSyntax> statements, StatementSyntax read, StatementSyntax call)
    {
        var index = statements.IndexOf(read);
        var indent = read.GetLeadingTrivia().Reverse().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia));
        return statements.Replace(read, read.WithLeadingTrivia(indent))
            .Insert(index, call.WithLeadingTrivia(read.GetLeadingTrivia()));
    }

    private static SyntaxNode? ToBlockBody(ArrowExpressionClauseSyntax arrow, StatementSyntax call)
    {
        var body = Block(call, ReturnStatement(arrow.Expression.WithLeadingTrivia(arrow.ArrowToken.TrailingTrivia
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
