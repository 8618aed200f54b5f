using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// Finds the methods on a cycle of calls, by Tarjan's strongly connected components. It keeps its own stack, since a
/// chain of calls can be longer than the build's stack is deep.
/// </summary>
internal sealed class Recursion
{
    private const int Finished = int.MaxValue;

    private readonly CallGraph graph;
    private readonly HashSet<CallNode> onCycles = [];
    private readonly Dictionary<CallNode, int> lowest = [];
    private readonly Stack<CallNode> unassigned = [];
    private readonly Stack<(CallNode Node, int Order, int NextCallee)> path = [];

    public Recursion(CallGraph graph)
    {
        this.graph = graph;
        foreach (var node in graph.Nodes.Where(node => !lowest.ContainsKey(node)))
        {
            Enter(node);
            while (path.Count > 0)
            {
                Step();
            }
        }
    }

    // A lambda has no name, so it recurses through a delegate.
    public SiteTraits TraitsOf(SitePlan plan) =>
        onCycles.Contains(graph[plan.Method])
        || (CompilerNames.Function(plan.Method) is { Name: null } && InvokesDelegate(plan.Method))
            ? SiteTraits.Recursive
            : SiteTraits.None;

    private bool InvokesDelegate(MethodDefinition method) => graph[method.MoveNext() ?? method].InvokesDelegate;

    private void Enter(CallNode node)
    {
        var order = lowest.Count;
        lowest[node] = order;
        unassigned.Push(node);
        path.Push((node, order, 0));
    }

    private void Step()
    {
        var (node, order, next) = path.Pop();
        if (next == node.Callees.Count)
        {
            if (lowest[node] == order)
            {
                CloseComponent(node);
            }
        }
        else if (lowest.TryGetValue(node.Callees[next], out var reached))
        {
            lowest[node] = Math.Min(lowest[node], reached);
            path.Push((node, order, next + 1));
        }
        else
        {
            // The same edge is looked at again once the callee is done.
            path.Push((node, order, next));
            Enter(node.Callees[next]);
        }
    }

    private void CloseComponent(CallNode root)
    {
        var isCycle = unassigned.Peek() != root || root.Callees.Contains(root);
        CallNode member;
        do
        {
            member = unassigned.Pop();
            lowest[member] = Finished;
            if (isCycle)
            {
                onCycles.Add(member);
            }
        }
        while (member != root);
    }
}
