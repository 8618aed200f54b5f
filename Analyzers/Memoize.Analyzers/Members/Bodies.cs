using System.Collections.Concurrent;

namespace Memoize.Analyzers.Members;

/// <summary>The code of a compilation's methods, for rules that follow a memoized body into its helpers.</summary>
internal sealed class Bodies(Compilation compilation)
{
    /// <summary>How many calls deep a rule follows helpers.</summary>
    public const int MostDepth = 3;

    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();

    /// <summary>Null for a method without source in this compilation.</summary>
    public IOperation? Of(IMethodSymbol method, SemanticModel nearby, CancellationToken token)
    {
        var definition = method.OriginalDefinition;
        var source = (definition.PartialImplementationPart ?? definition).DeclaringSyntaxReferences.FirstOrDefault();
        if (source is null || !compilation.ContainsSyntaxTree(source.SyntaxTree))
        {
            return null;
        }

        var model = source.SyntaxTree == nearby.SyntaxTree
            ? nearby
            : _models.GetOrAdd(source.SyntaxTree, tree => compilation.GetSemanticModel(tree));
        return model.GetOperation(source.GetSyntax(token), token);
    }

    /// <summary>What runs when the body does, short of the methods and local functions that it calls.</summary>
    public static IEnumerable<IOperation> Steps(IOperation body)
    {
        // Not recursive, because a long chain of operators is a deep tree.
        var pending = new Stack<IOperation>([body]);
        while (pending.Count > 0)
        {
            var step = pending.Pop();
            yield return step;
            foreach (var child in step.ChildOperations.Reverse())
            {
                if (RunsInLine(child))
                {
                    pending.Push(child);
                }
            }
        }
    }

    private static bool RunsInLine(IOperation operation) => operation switch
    {
        ILocalFunctionOperation or INameOfOperation => false,
        IAnonymousFunctionOperation lambda => lambda.Symbol.Mark() is null,
        IDelegateCreationOperation => operation.Parent is not IReturnOperation,
        _ => true,
    };
}
