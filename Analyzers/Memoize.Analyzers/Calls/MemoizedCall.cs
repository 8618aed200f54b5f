namespace Memoize.Analyzers.Calls;

/// <summary>A call of a method, local function or indexer that is marked <c>[Memoize]</c>.</summary>
internal sealed class MemoizedCall(AttributeData mark, Bodies bodies, OperationAnalysisContext context)
{
    public IOperation Operation => context.Operation;

    public AttributeData Mark => mark;

    public IMethodSymbol Method => Operation.Callee()!;

    public string Name => (Method.AssociatedSymbol ?? Method).Name;

    /// <summary>The object whose cache the call uses, if the member has one for each.</summary>
    public IOperation? Owner => mark.Has("IgnoreThis") ? null : Operation.Instance();

    public IEnumerable<IArgumentOperation> Keys =>
        Operation.Arguments().Where(argument => argument.Parameter is { } parameter && mark.IsKey(parameter));

    public IOperation? BodyOf(IMethodSymbol helper) =>
        bodies.Of(helper, Operation.SemanticModel!, context.CancellationToken);

    public void Report(Diagnostic diagnostic) => context.ReportDiagnostic(diagnostic);
}
