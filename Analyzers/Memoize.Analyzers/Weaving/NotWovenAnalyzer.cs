using Microsoft.CodeAnalysis.CSharp;

namespace Memoize.Analyzers.Weaving;

/// <summary>Reports each <c>[Memoize]</c> and <c>[Invalidates]</c> in a project that will not be woven.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class NotWovenAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rules.NotWoven);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            var options = start.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
            if (!NotWovenGenerator.StandsIn(options)
                && Obstacle.Find(options, start.Options.AdditionalFiles, start.CancellationToken) is { } obstacle)
            {
                start.RegisterSyntaxNodeAction(attribute => Visit(attribute, obstacle), SyntaxKind.Attribute);
            }
        });
    }

    private static void Visit(SyntaxNodeAnalysisContext context, Obstacle obstacle)
    {
        var constructor = context.SemanticModel.GetSymbolInfo(context.Node, context.CancellationToken).Symbol;
        if (constructor?.ContainingType.FullName() is Symbols.MemoizeAttribute or Symbols.InvalidatesAttribute)
        {
            context.ReportDiagnostic(obstacle.At(context.Node.GetLocation()));
        }
    }
}
