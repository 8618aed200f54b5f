using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// Finds the methods on a cycle of calls, by Tarjan's strongly connected components. It keeps its own stack, since a
/// chain of calls can be longer than the build's stack is deep.
/// </summary>
internal sealed class Recursion
{
    private const int Finished = int.MaxValue;

    private readonly CallGraph _graph;
    private readonly HashSet<CallNode> _onCycles = [];
    private readonly Dictionary<CallNode, int> _lowest = [];
    private readonly Stack<CallNode> _unassigned = [];
    private readonly Stack<(CallNode Node, int Order, int NextCallee)> _path = [];

    public Recursion(CallGraph graph)
    {
        _graph = graph;
        foreach (var node in graph.Nodes.Where(node => !_lowest.ContainsKey(node)))
        {
            Enter(node);
            while (_path.Count > 0)
            {
                Step();
            }
        }
    }

    // A lambda has no name, so it recurses through a delegate, which may be wrapped in one of another type.
    public SiteTraits TraitsOf(SitePlan plan) =>
        _onCycles.Contains(_graph[plan.Method])
        || (CompilerNames.Function(plan.Method) is { Name: null } && InvokesDelegate(plan.Method))
            ? SiteTraits.Recursive
            : SiteTraits.None;

    private bool InvokesDelegate(MethodDefinition method) => _graph[method.MoveNext() ?? method].InvokesDelegate;

    private void Enter(CallNode node)
    {
        var order = _lowest.Count;
        _lowest[node] = order;
        _unassigned.Push(node);
        _path.Push((node, order, 0));
    }

    private void Step()
    {
        var (node, order, next) = _path.Pop();
        if (next == node.Callees.Count)
        {
            if (_lowest[node] == order)
            {
                CloseComponent(node);
            }
        }
        else if (_lowest.TryGetValue(node.Callees[next], out var reached))
        {
            _lowest[node] = Math.Min(_lowest[node], reached);
            _path.Push((node, order, next + 1));
        }
        else
        {
            // The same edge is looked at again once the callee is done.
            _path.Push((node, order, next));
            Enter(node.Callees[next]);
        }
    }

    private void CloseComponent(CallNode root)
    {
        var isCycle = _unassigned.Peek() != root || root.Callees.Contains(root);
        CallNode member;
        do
        {
            member = _unassigned.Pop();
            _lowest[member] = Finished;
            if (isCycle)
            {
                _onCycles.Add(member);
            }
        }
        while (member != root);
    }
}
