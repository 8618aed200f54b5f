using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// Finds the <see cref="MethodTraits.SelfContained"/> methods, by ruling out the callers of all others, and those that
/// reach a call which <see cref="MethodTraits.StartsWork"/> or <see cref="MethodTraits.OnlyCompares"/>.
/// </summary>
internal sealed class Containment
{
    private readonly CallGraph _graph;
    private readonly ILookup<CallNode, CallNode> _callers;
    private readonly HashSet<CallNode> _open;
    private readonly HashSet<CallNode> _starters;
    private readonly HashSet<CallNode> _comparers;

    public Containment(CallGraph graph, IReadOnlyList<MethodPlan> plans)
    {
        _graph = graph;
        _callers = graph.Nodes.SelectMany(node => node.Callees, (caller, callee) => (Caller: caller, Callee: callee))
            .ToLookup(call => call.Callee, call => call.Caller);

        // Key, Copy and Store run around their own method's body, but inside the bodies of its callers. A scope
        // or a transaction binds their results.
        _open = AndCallers(graph.Nodes.Where(node => node.RunsUnseenCode)
            .Concat(plans.Where(NeedsContext).Select(plan => graph[plan.Method]))
            .Concat(plans.Where(ConcernsCallers).SelectMany(plan => _callers[graph[plan.Method]])));
        _starters = AndCallers(graph.Nodes.Where(node => node.StartsWork));
        _comparers = AndCallers(graph.Nodes.Where(node => node.Compares));
    }

    public MethodTraits TraitsOf(MethodPlan plan) =>
        _starters.Contains(_graph[plan.Method]) ? MethodTraits.StartsWork
        : _open.Contains(_graph[plan.Method]) ? MethodTraits.None
        : _comparers.Contains(_graph[plan.Method]) ? MethodTraits.OnlyCompares
        : MethodTraits.SelfContained;

    private HashSet<CallNode> AndCallers(IEnumerable<CallNode> nodes)
    {
        var found = new HashSet<CallNode>(nodes);
        var pending = new Stack<CallNode>(found);
        while (pending.Count > 0)
        {
            foreach (var caller in _callers[pending.Pop()].Where(found.Add))
            {
                pending.Push(caller);
            }
        }

        return found;
    }

    // An object or a T may turn out to be a task or a lazy sequence.
    private static bool NeedsContext(MethodPlan plan) => plan.IsDeferred || plan.Has(MethodTraits.Sequence)
        || plan.Signature.Result.Type is { IsGenericParameter: true } or { MetadataType: MetadataType.Object };

    private static bool ConcernsCallers(MethodPlan plan) => plan.Key.Selector is not null || plan.Has(
        MethodTraits.Copy | MethodTraits.Store | MethodTraits.ScopeLifetime | MethodTraits.TransactionLifetime);
}
