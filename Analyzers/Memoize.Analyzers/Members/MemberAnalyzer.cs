using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Memoize.Analyzers.Members;

/// <summary>The base of the rules that look at one memoized member at a time.</summary>
internal abstract class MemberAnalyzer(params DiagnosticDescriptor[] rules) : DiagnosticAnalyzer
{
    private static readonly SyntaxKind[] Declarations =
    [
        SyntaxKind.MethodDeclaration, SyntaxKind.OperatorDeclaration, SyntaxKind.ConversionOperatorDeclaration,
        SyntaxKind.PropertyDeclaration, SyntaxKind.IndexerDeclaration, SyntaxKind.GetAccessorDeclaration,
        SyntaxKind.LocalFunctionStatement, SyntaxKind.ParenthesizedLambdaExpression,
    ];

    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(rules);

    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var bodies = new Bodies(start.Compilation);
            start.RegisterSyntaxNodeAction(declaration => Visit(declaration, bodies), Declarations);
        });
    }

    protected abstract void Analyze(MemoizedMember member);

    private static bool MayBeMarked(SyntaxNode declaration) =>
        declaration.ChildNodes().OfType<AttributeListSyntax>().Any()
        || (declaration is MemberDeclarationSyntax member && member.Modifiers.Any(SyntaxKind.PartialKeyword));

    private void Visit(SyntaxNodeAnalysisContext context, Bodies bodies)
    {
        var (node, model, token) = (context.Node, context.SemanticModel, context.CancellationToken);
        if (!MayBeMarked(node))
        {
            return;
        }

        var symbol = node is LambdaExpressionSyntax
            ? model.GetSymbolInfo(node, token).Symbol
            : model.GetDeclaredSymbol(node, token);

        // Of a partial member's two declarations, the one that holds the body is analyzed.
        if (symbol?.Attribute(Symbols.MemoizeAttribute) is { } mark
            && ((symbol as IPropertySymbol)?.GetMethod ?? symbol) is IMethodSymbol method
            && bodies.Of(method, model, token) is { } body
            && node.Contains(body.Syntax))
        {
            Analyze(new MemoizedMember(method, mark, body, bodies, context));
        }
    }
}
