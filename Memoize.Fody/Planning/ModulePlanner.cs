using Memoize.Fody.Finding;
using Memoize.Fody.Planning.Calls;
using Memoize.Fody.Planning.Sharing;
using Memoize.Fody.Planning.Unchanged;
using Memoize.Fody.Planning.Writers;

namespace Memoize.Fody.Planning;

/// <summary>Plans each member by itself, then adds what only the calls between them can tell.</summary>
internal static class ModulePlanner
{
    public static (IReadOnlyList<MethodPlan> Members, IReadOnlyList<WriterPlan> Writers) Plan(
        ModuleDefinition module,
        IReadOnlyList<MarkedMember> members,
        IReadOnlyList<Writer> writers,
        WeaverSettings settings,
        ErrorLog log,
        WarningLog warnings)
    {
        var index = new MemberIndex(module);
        var planner = new MethodPlanner(index, settings);
        var inheritance = new Inheritance(module);
        var plans = new List<MethodPlan>();
        foreach (var member in members)
        {
            var errors = new List<Error>();
            if (planner.Plan(member, errors) is { } plan)
            {
                plans.Add(plan with { Sharing = SharingPlan.Of(plan, index, inheritance) });
            }

            errors.ForEach(error => log.Report(member.Method, error));
        }

        var graph = new CallGraph(module, index, plans.Select(plan => plan.Method));
        graph.NoteUnseenCode(writers.Select(writer => writer.Method));
        var recursion = new Recursion(graph);
        var containment = new Containment(graph, plans);
        plans = [.. plans.Select(p => p with { Traits = p.Traits | recursion.TraitsOf(p) | containment.TraitsOf(p) })];

        var unchanged = new UnchangedPlanner(module, index, plans, warnings);
        return (
            [.. plans.Select(plan => plan with { Unchanged = unchanged.Plan(plan) })],
            [.. writers.Select(writer => WriterPlanner.Plan(writer, index, log))]);
    }
}
