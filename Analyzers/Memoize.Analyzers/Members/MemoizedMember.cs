using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Memoize.Analyzers.Members;

/// <summary>A method, getter, local function or lambda that is marked <c>[Memoize]</c> and has a body.</summary>
internal sealed class MemoizedMember(
    IMethodSymbol method, AttributeData mark, IOperation body, Bodies bodies, SyntaxNodeAnalysisContext context)
{
    public IMethodSymbol Method => method;

    public IOperation Body => body;

    public string Name => method.AssociatedSymbol?.Name ?? (method.Name.Length > 0 ? method.Name : "lambda");

    public Lifetime Lifetime => mark.Lifetime();

    public Location? MarkLocation => mark.ApplicationSyntaxReference?.GetSyntax().GetLocation();

    public Location NameLocation => context.Node is LambdaExpressionSyntax lambda
        ? lambda.ArrowToken.GetLocation()
        : context.Node is AccessorDeclarationSyntax getter
            ? getter.Keyword.GetLocation()
            : (method.AssociatedSymbol ?? method).Locations[0];

    /// <summary>The parameters that the key rules compare, because no option or attribute says otherwise.</summary>
    public IEnumerable<IParameterSymbol> PlainKeys => method.Parameters.Where(mark.IsPlainKey);

    public bool Has(string option) => mark.Has(option);

    /// <summary>The methods that an option such as <c>Key</c> may name.</summary>
    public IEnumerable<IMethodSymbol> MethodsNamedBy(string option) => mark.Option(option) is string name
        ? context.SemanticModel.LookupSymbols(context.Node.Span.End - 1, name: name).OfType<IMethodSymbol>()
        : [];

    public IOperation? BodyOf(IMethodSymbol helper) =>
        bodies.Of(helper, context.SemanticModel, context.CancellationToken);

    public bool Contains(SyntaxNode node) => context.Node.Contains(node);

    public void Report(Diagnostic diagnostic) => context.ReportDiagnostic(diagnostic);
}
