namespace Memoize.Analyzers.Members;

/// <summary>Questions about code.</summary>
internal static class Operations
{
    public static IOperation WithoutConversions(this IOperation operation) =>
        operation is IConversionOperation conversion ? conversion.Operand.WithoutConversions() : operation;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The whole code of the member that the operation stands in.</summary>
    public static IOperation Root(this IOperation operation) => operation.Ancestors().LastOrDefault() ?? operation;

    public static IOperation? FunctionAround(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(outer => outer is ILocalFunctionOperation or IAnonymousFunctionOperation);

    /// <summary>The local or parameter that the expression names.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation?.WithoutConversions() switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        _ => null,
    };

    /// <summary>The method that the expression calls, reads a property through, or makes a delegate of.</summary>
    public static IMethodSymbol? Callee(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMethodReferenceOperation reference => reference.Method,
        IPropertyReferenceOperation property => property.Property.GetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        _ => null,
    };

    public static IOperation? Instance(this IOperation operation) =>
        (operation as IInvocationOperation)?.Instance ?? (operation as IMemberReferenceOperation)?.Instance;

    public static ImmutableArray<IArgumentOperation> Arguments(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.Arguments,
        IPropertyReferenceOperation property => property.Arguments,
        IObjectCreationOperation creation => creation.Arguments,
        _ => ImmutableArray<IArgumentOperation>.Empty,
    };

    /// <summary>The operation that assigns to this expression, if any.</summary>
    public static IOperation? Writer(this IOperation target) => target.Parent switch
    {
        IAssignmentOperation assignment when assignment.Target == target => assignment,
        IIncrementOrDecrementOperation step => step,
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Parent,
        ITupleOperation tuple => tuple.Writer(),
        _ => null,
    };

    public static bool CallsMemo(this IOperation operation, string name) =>
        operation is IInvocationOperation { TargetMethod: var method }
        && method.Name == name
        && method.ContainingType.FullName() == Symbols.Memo;
}
