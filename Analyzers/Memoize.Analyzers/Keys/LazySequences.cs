using Memoize.Analyzers.Calls;

namespace Memoize.Analyzers.Keys;

/// <summary>Tells what is certain to be lazy. An <c>IEnumerable</c> from elsewhere may be a list.</summary>
internal sealed class LazySequences(MemoizedCall call)
{
    private readonly Dictionary<ISymbol, bool> _locals = new(SymbolEqualityComparer.Default);

    public static bool IsPlainSequence(ITypeSymbol? type) =>
        type.FullName() is "System.Collections.Generic.IEnumerable" or "System.Collections.IEnumerable";

    public bool Includes(IOperation value, int depth = 0) => value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => Includes(conversion.Operand, depth),
        IConditionalAccessOperation access => Includes(access.WhenNotNull, depth),
        ITranslatedQueryOperation query => Includes(query.Operation, depth),
        IDefaultValueOperation => false,
        _ when IsAlwaysLazy(value.Type) => true,
        _ when !IsPlainSequence(value.Type) => false,
        ILocalReferenceOperation local => HoldsOnlyLazy(local, depth),

        // These can return their argument.
        IInvocationOperation { TargetMethod.Name: "AsEnumerable" or "Cast", Arguments: [var source] } linq
            when linq.TargetMethod.IsIn("System.Linq") => Includes(source.Value, depth),
        _ => value.Callee() is { } method && (IsLazyInFramework(method) || ReturnsOnlyLazy(method, depth)),
    };

    private static bool IsAlwaysLazy(ITypeSymbol? type) => type.FullName()
        is "System.Linq.IQueryable" or "System.Linq.IOrderedQueryable" or "System.Linq.IOrderedEnumerable"
        or "System.Linq.ParallelQuery" or "System.Collections.Generic.IAsyncEnumerable"
        or "System.Collections.Generic.IEnumerator" or "System.Collections.IEnumerator";

    private static bool IsLazyInFramework(IMethodSymbol method) =>
        IsPlainSequence(method.OriginalDefinition.ReturnType) && method.ContainingType.FullName() switch
        {
            "System.Linq.Enumerable" => method.Name != "Empty",
            "System.IO.File" or "System.IO.Directory" or "System.IO.DirectoryInfo" => true,
            _ => method.IsIn("System.Xml.Linq"),
        };

    private bool HoldsOnlyLazy(ILocalReferenceOperation use, int depth)
    {
        if (!_locals.TryGetValue(use.Local, out var isLazy))
        {
            // Ends the search where locals are assigned to each other.
            _locals[use.Local] = false;
            _locals[use.Local] = isLazy = AreAllLazy(Values.AssignedTo(use), depth);
        }

        return isLazy;
    }

    private bool ReturnsOnlyLazy(IMethodSymbol method, int depth)
    {
        if (depth == Bodies.MostDepth || method.IsVirtual || method.IsOverride || method.Mark() is not null)
        {
            return false;
        }

        if (call.BodyOf(method) is not { } body)
        {
            return method.IsMarked("System.Runtime.CompilerServices.IteratorStateMachineAttribute");
        }

        var exits = Values.Returns(body).ToList();
        return exits.Any(exit => exit.Kind != OperationKind.Return)
            || AreAllLazy([.. exits.Select(exit => exit.ReturnedValue).OfType<IOperation>()], depth + 1);
    }

    private bool AreAllLazy(List<IOperation> values, int depth) =>
        values.Count > 0 && values.All(value => Includes(value, depth));
}
