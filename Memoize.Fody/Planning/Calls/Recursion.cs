using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Calls;

/// <summary>Finds the methods on a cycle of calls.</summary>
internal sealed class Recursion(CallGraph graph)
{
    private readonly Components<CallNode> _components = new(graph.Nodes, node => node.Callees);

    // A lambda has no name, so it recurses through a delegate, which may be wrapped in one of another type.
    public MethodTraits TraitsOf(MethodPlan plan) =>
        _components.CycleOf(graph[plan.Method]) is not null
        || (CompilerNames.Function(plan.Method) is { Name: null } && InvokesDelegate(plan.Method))
            ? MethodTraits.Recursive
            : MethodTraits.None;

    private bool InvokesDelegate(MethodDefinition method) => graph[method.MoveNext() ?? method].InvokesDelegate;
}
