using Memoize.Fody.Planning.Calls;

namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// Follows arguments through parameters and captured variables. It only chooses what is worth a proof or a warning.
/// </summary>
internal sealed class ArgumentFlow
{
    private readonly Components<Variable> _cycles;
    private readonly HashSet<Variable> _replaced = [];
    private readonly HashSet<Variable> _written = [];

    public ArgumentFlow(IReadOnlyList<Summary> summaries)
    {
        var assignments = summaries
            .SelectMany(summary => summary.Assignments, (summary, a) => (In: summary, a.From, a.To, a.IsPart)).ToList();
        var passes = assignments.Where(a => a.From is not null && !a.IsPart).GroupBy(a => a.From!, a => a.To)
            .ToDictionary(group => group.Key, group => group.ToList());
        _cycles = new(passes.Keys, variable => passes.TryGetValue(variable, out var next) ? next : []);

        // A call from outside the recursion brings the first value. One from inside replaces it.
        var recursions = new Components<Summary>(summaries, summary => summary.Callees);
        foreach (var (caller, from, to, isPart) in assignments)
        {
            if (_cycles.CycleOf(to) is { } cycle && (from is null || isPart || _cycles.CycleOf(from) != cycle)
                && (to.Owner is not Summary callee || recursions.CycleOf(callee) == recursions.CycleOf(caller)))
            {
                _replaced.Add(cycle);
            }
        }

        var sources = assignments.Where(a => a.From is not null).ToLookup(a => a.To, a => a.From!);
        var pending = new Stack<Variable>(summaries.SelectMany(summary => summary.Written));
        while (pending.Count > 0)
        {
            if (pending.Pop() is var variable && _written.Add(variable))
            {
                sources[variable].ToList().ForEach(pending.Push);
            }
        }
    }

    /// <summary>Whether every recursive call passes the parameter on as it got it, and in the same position.</summary>
    public bool IsPassedOn(Variable parameter, int parameters) =>
        _cycles.CycleOf(parameter) is { } cycle && !_replaced.Contains(cycle) && Enumerable.Range(0, parameters)
            .All(index => index == parameter.Index || _cycles.CycleOf(parameter with { Index = index }) != cycle);

    /// <summary>Whether the recursion changes the very collection, or one in it, as backtracking does.</summary>
    public bool IsWritten(Variable parameter) => _written.Contains(parameter);
}
