using Microsoft.CodeAnalysis.Simplification;

namespace Memoize.Analyzers.CodeFixes;

/// <summary>Reads a lazy argument into an array, which is a key.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ToArrayFix() : SourceFix("Pass ToArray()", RuleIds.LazyArgument)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place is not ExpressionSyntax sequence)
        {
            return null;
        }

        // The editor makes it an extension call where the file imports System.Linq.
        var argument = ParenthesizedExpression(sequence.WithoutTrivia())
            .WithAdditionalAnnotations(Simplifier.Annotation);
        var call = InvocationExpression(
            ParseExpression("global::System.Linq.Enumerable.ToArray"),
            ArgumentList(SingletonSeparatedList(Argument(argument))));
        return (sequence, call.WithTriviaFrom(sequence).WithAdditionalAnnotations(Simplifier.Annotation));
    }
}
