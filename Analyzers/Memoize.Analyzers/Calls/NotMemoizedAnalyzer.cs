namespace Memoize.Analyzers.Calls;

/// <summary>Reports a <c>Memo.For</c> or <c>Memo.Invalidate</c> that is certain to throw.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class NotMemoizedAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        ImmutableArray.Create(Rules.NotMemoized);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Visit, OperationKind.Invocation);
    }

    private static void Visit(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if ((!call.CallsMemo("For") && !call.CallsMemo("Invalidate")) || call.Arguments is not [var argument]
            || FindNamed(argument.Value) is not { } named || MethodOf(named) is not { } method
            || method.Mark() is not null || MayBeOverridden(method, named)
            || named.Descendants().Any(part => part is IInvalidOperation))
        {
            return;
        }

        // The accessors of C# 14 extension properties can be named as methods, which do not show the attribute.
        if (method is { IsImplicitlyDeclared: true, MethodKind: MethodKind.Ordinary, IsStatic: true })
        {
            return;
        }

        var member = method.AssociatedSymbol ?? method;
        var declaration = named is IAnonymousFunctionOperation || method.ReturnsVoid || member.IsImplicitlyDeclared
            ? null
            : member.Locations.FirstOrDefault(location =>
                location.SourceTree is { } tree && context.Compilation.ContainsSyntaxTree(tree));
        var name = member.Name.Length > 0 ? member.Name : "lambda";
        context.ReportDiagnostic(
            Rules.NotMemoized.At(named.Syntax.GetLocation(), declaration, name, call.TargetMethod.Name));
    }

    /// <summary>A delegate names its target, and an expression tree names the outermost call in it.</summary>
    private static IOperation? FindNamed(IOperation argument) => argument.WithoutConversions() switch
    {
        IDelegateCreationOperation creation => creation.Target,
        IAnonymousFunctionOperation { Body.Operations: [IReturnOperation { ReturnedValue: { } value }] } =>
            WithoutCasts(value),
        _ => null,
    };

    private static IOperation WithoutCasts(IOperation value) =>
        value is IConversionOperation { OperatorMethod: null } cast ? WithoutCasts(cast.Operand) : value;

    private static IMethodSymbol? MethodOf(IOperation named) => named switch
    {
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IObjectCreationOperation => null,
        _ => named.Callee(),
    };

    private static bool MayBeOverridden(IMethodSymbol method, IOperation named)
    {
        var target = named.Instance();
        return (method.IsVirtual || method.IsAbstract || method.IsOverride)
            && !method.IsSealed
            && !(target?.Type is { IsSealed: true } type && type.Is(method.ContainingType));
    }
}
