namespace Memoize.Analyzers.Calls;

/// <summary>The base of the rules that look at one call of a memoized member at a time.</summary>
internal abstract class CallAnalyzer(DiagnosticDescriptor rule) : DiagnosticAnalyzer
{
    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(rule);

    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var bodies = new Bodies(start.Compilation);
            start.RegisterOperationAction(
                call => Visit(call, bodies), OperationKind.Invocation, OperationKind.PropertyReference);
        });
    }

    protected abstract void Analyze(MemoizedCall call);

    private void Visit(OperationAnalysisContext context, Bodies bodies)
    {
        var call = context.Operation;
        if (!call.Arguments().IsEmpty && call.Callee()?.Mark() is { } mark
            && call.Writer() is not ISimpleAssignmentOperation)
        {
            Analyze(new MemoizedCall(mark, bodies, context));
        }
    }
}
