using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// Finds the <see cref="SiteTraits.SelfContained"/> methods, by ruling out the callers of all others.
/// </summary>
internal sealed class Containment
{
    private readonly CallGraph _graph;
    private readonly HashSet<CallNode> _open = [];

    public Containment(CallGraph graph, IReadOnlyList<SitePlan> plans)
    {
        _graph = graph;
        var callers = graph.Nodes.SelectMany(node => node.Callees, (caller, callee) => (Caller: caller, Callee: callee))
            .ToLookup(call => call.Callee, call => call.Caller);

        // Key, Copy and Store run around their own method's body, but inside the bodies of its callers.
        var pending = new Stack<CallNode>(graph.Nodes.Where(node => node.RunsUnseenCode)
            .Concat(plans.Where(NeedsFrame).Select(plan => graph[plan.Method]))
            .Concat(plans.Where(RunsHelpers).SelectMany(plan => callers[graph[plan.Method]])));
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (_open.Add(node))
            {
                foreach (var caller in callers[node])
                {
                    pending.Push(caller);
                }
            }
        }
    }

    public SiteTraits TraitsOf(SitePlan plan) =>
        _open.Contains(_graph[plan.Method]) ? SiteTraits.None : SiteTraits.SelfContained;

    // An object or a T may turn out to be a task or a lazy sequence.
    private static bool NeedsFrame(SitePlan plan) => plan.IsDeferred || plan.Signature.Result
        is { IsSequence: true } or { Type.IsGenericParameter: true } or { Type.MetadataType: MetadataType.Object };

    private static bool RunsHelpers(SitePlan plan) =>
        plan.Key.Selector is not null || plan.Has(SiteTraits.Copy | SiteTraits.Store);
}
