namespace Memoize.Analyzers.CodeFixes;

/// <summary>Declares a dependency on a file before the statement that reads it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class DependOnFileFix() : SourceFix("Call Memo.DependOnFile first", RuleIds.File)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place is not ExpressionSyntax path)
        {
            return null;
        }

        var method = MemberAccessExpression(
            SyntaxKind.SimpleMemberAccessExpression, LibraryName("Memo"), IdentifierName("DependOnFile"));
        var invocation = InvocationExpression(method).AddArgumentListArguments(Argument(path.WithoutTrivia()));
        return Insertion.Before(path, ExpressionStatement(invocation));
    }
}
