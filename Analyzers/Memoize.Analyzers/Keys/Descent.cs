namespace Memoize.Analyzers.Keys;

/// <summary>Follows one parameter through a member's body and helpers, to the recursive calls.</summary>
internal sealed class Descent(MemoizedMember member, IParameterSymbol parameter)
{
    private static readonly string[] Mutators =
    [
        "Add", "TryAdd", "Insert", "Remove", "TryRemove", "Clear", "Push", "Pop", "TryPop", "Enqueue", "Dequeue",
        "TryDequeue", "Sort", "Fill", "SetValue", "UnionWith", "ExceptWith", "IntersectWith", "SymmetricExceptWith",
    ];

    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);
    private bool _recurses;
    private bool _changes;

    /// <summary>
    /// Whether every recursive call passes the very same collection, with the same content. Otherwise comparing it by
    /// reference would lose hits, or give wrong ones.
    /// </summary>
    public bool IsUnchanged()
    {
        Follow(member.Body, parameter, depth: 0);
        return _recurses && !_changes;
    }

    private static bool Mutates(IOperation use) => use.Writer() is not null || use.Parent switch
    {
        IArrayElementReferenceOperation element => element.ArrayReference == use && Mutates(element),
        IPropertyReferenceOperation { Property.IsIndexer: true } item => item.Instance == use && Mutates(item),
        IConversionOperation conversion => Mutates(conversion),
        IInvocationOperation call => IsMutator(call.TargetMethod),
        IArgumentOperation { Parameter.Ordinal: 0, Parent: IInvocationOperation { TargetMethod: var method } } =>
            method.ContainingType.Name is "Array" or "MemoryExtensions" && IsMutator(method),
        _ => false,
    };

    private static bool IsMutator(IMethodSymbol method) =>
        !method.IsIn("System.Collections.Immutable")
        && (method is { Name: "Reverse", ReturnsVoid: true }
            || Mutators.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal)));

    private void Follow(IOperation body, IParameterSymbol tracked, int depth)
    {
        if (!_followed.Add(tracked))
        {
            return;
        }

        foreach (var operation in body.Descendants())
        {
            _changes |= operation is IParameterReferenceOperation use && use.Parameter.Is(tracked) && Mutates(use);
            foreach (var argument in operation.Arguments().Where(argument => argument.Parameter is not null))
            {
                var (callee, isTracked) = (operation.Callee(), tracked.Is(argument.Value.Variable()));
                if (IsMember(callee) && argument.Parameter!.Ordinal == parameter.Ordinal)
                {
                    _recurses = true;
                    _changes |= !isTracked;
                }
                else if (isTracked && depth < Bodies.MostDepth && callee is not null && !IsMember(callee)
                    && member.BodyOf(callee) is { } helper)
                {
                    var declared = callee.OriginalDefinition.PartialImplementationPart ?? callee.OriginalDefinition;
                    Follow(helper, declared.Parameters[argument.Parameter!.Ordinal], depth + 1);
                }
            }
        }
    }

    private bool IsMember(IMethodSymbol? callee) =>
        callee.Is(member.Method.PartialDefinitionPart ?? member.Method);
}
