namespace Memoize.Analyzers.CodeFixes;

/// <summary>Makes a lambda capture a fresh copy of a changing variable, which gives each call its own key.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class CaptureCopyFix() : SourceFix("Capture a copy", RuleIds.ChangingClosure)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place is not IdentifierNameSyntax { Identifier: var variable }
            || place.FirstAncestorOrSelf<AnonymousFunctionExpressionSyntax>() is not { } lambda)
        {
            return null;
        }

        var uses = Mentions(lambda, variable).ToList();
        if (!uses.TrueForAll(IsPlainRead))
        {
            return null;
        }

        var root = place.SyntaxTree.GetRoot();
        var copy = FreeName(variable, lambda);
        var mark = new SyntaxAnnotation();
        var renamed = root.ReplaceNode(
            lambda,
            lambda.ReplaceTokens(uses, (use, _) => Identifier(copy).WithTriviaFrom(use))
                .WithAdditionalAnnotations(mark));
        var declaration = ParseStatement($"var {copy} = {variable.Text};");
        return Insertion.Before(renamed.GetAnnotatedNodes(mark).Single(), declaration) is var (before, after)
            ? (root, renamed.ReplaceNode(before, after))
            : null;
    }

    private static IEnumerable<SyntaxToken> Mentions(SyntaxNode node, SyntaxToken name) =>
        node.DescendantTokens().Where(token => token.ValueText == name.ValueText && token.RawKind == name.RawKind);

    /// <summary>Not a member or a declaration of the same name, nor a use that lends its name to something.</summary>
    private static bool IsPlainRead(SyntaxToken use) => use.Parent is IdentifierNameSyntax name && name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Expression == name,
        AssignmentExpressionSyntax assignment => assignment.Right == name,
        ArgumentSyntax { Parent: TupleExpressionSyntax } => false,
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression.ToString() != "nameof",
        MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax => false,
        var parent => parent is not AnonymousObjectMemberDeclaratorSyntax,
    };

    // Earlier lambdas keep a name each, since "fix all" works out every change from the same text.
    private static string FreeName(SyntaxToken variable, SyntaxNode lambda)
    {
        var member = lambda.Ancestors().First(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax
            or CompilationUnitSyntax);
        var taken = member.DescendantTokens().Select(token => token.ValueText).ToList();
        var earlier = member.DescendantNodes().OfType<AnonymousFunctionExpressionSyntax>()
            .Count(other => other.Span.End <= lambda.SpanStart && Mentions(other, variable).Any());
        return Enumerable.Range(1, taken.Count + earlier + 1)
            .Select(number => $"{variable.ValueText}Copy{(number == 1 ? "" : number)}")
            .Except(taken).ElementAt(earlier);
    }
}
