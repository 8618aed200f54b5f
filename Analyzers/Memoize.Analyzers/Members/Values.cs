using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Memoize.Analyzers.Members;

/// <summary>Where a value comes from, as far as the text of one member tells.</summary>
internal static class Values
{
    /// <summary>The expressions that the value may be, or that it holds as a tuple or a collection.</summary>
    public static IEnumerable<IOperation> Parts(IOperation value) => value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => Parts(conversion.Operand),
        IConditionalOperation { WhenFalse: { } no } choice => Parts(choice.WhenTrue).Concat(Parts(no)),
        ICoalesceOperation choice => Parts(choice.Value).Concat(Parts(choice.WhenNull)),
        ISwitchExpressionOperation choice => choice.Arms.SelectMany(arm => Parts(arm.Value)),
        ITupleOperation tuple => tuple.Elements.SelectMany(Parts),
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues.SelectMany(Parts),

        // By syntax, because the oldest compiler that we support has no operation for it.
        { Syntax: CollectionExpressionSyntax } => value.ChildOperations
            .Where(item => item.Syntax.Parent is ExpressionElementSyntax).SelectMany(Parts),
        _ => [value],
    };

    /// <summary>All that the local is ever given. Empty if some of that is not an expression of its own.</summary>
    public static List<IOperation> AssignedTo(ILocalReferenceOperation use)
    {
        var steps = use.Root().Descendants().ToList();
        if (steps.OfType<IVariableDeclaratorOperation>().FirstOrDefault(step => step.Symbol.Is(use.Local))
            is not { Parent: IVariableDeclarationOperation } declaration)
        {
            return [];
        }

        var values = UsesOf(use.Local, use).Where(other => other.Writer() is not null)
            .Select(target => (target.Parent as ISimpleAssignmentOperation)?.Value).ToList();
        return values.Contains(null) ? [] : [.. values.Prepend(declaration.Initializer?.Value).OfType<IOperation>()];
    }

    /// <summary>The references to a local or parameter in the member that holds <paramref name="nearby"/>.</summary>
    public static IEnumerable<IOperation> UsesOf(ISymbol variable, IOperation nearby) => nearby.Root().Descendants()
        .Where(step => step is not IConversionOperation && variable.Is(step.Variable()));

    /// <summary>What a body returns, without what the functions inside it do.</summary>
    public static IEnumerable<IReturnOperation> Returns(IOperation body) => body.Descendants()
        .OfType<IReturnOperation>().Where(exit => exit.FunctionAround() is not { } function || function == body);
}
