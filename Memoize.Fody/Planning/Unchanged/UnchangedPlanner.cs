using Memoize.CompilerServices;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// Chooses the arguments that a recursion can key once: those that it passes on, and that nothing in the body can
/// write to. A write is harmless if its target was made during the body, or is of a type that the key does not read.
/// </summary>
internal sealed class UnchangedPlanner
{
    private const int MostPerMethod = 4;

    private readonly Dictionary<string, KeyReads> _reads = [];
    private readonly Dictionary<MethodDefinition, List<ParameterPlan>> _candidates;
    private readonly Summaries _summaries;
    private readonly ArgumentFlow _flow;
    private readonly WarningLog _warnings;

    public UnchangedPlanner(
        ModuleDefinition module, MemberIndex index, IReadOnlyList<MethodPlan> plans, WarningLog warnings)
    {
        _warnings = warnings;
        _summaries = new Summaries(module, index, plans);
        _candidates = plans.Where(plan => plan.Has(MethodTraits.Recursive) && plan.Key.Selector is null)
            .Select(plan => (plan.Method, Inputs: CostlyInputs(plan.Key)))
            .Where(entry => entry.Inputs.Count > 0).ToDictionary(entry => entry.Method, entry => entry.Inputs);
        foreach (var method in _candidates.Keys)
        {
            _summaries.Of(method);
        }

        _summaries.Complete();
        _flow = new ArgumentFlow([.. _summaries.All]);
    }

    public IReadOnlyList<ParameterPlan> Plan(MethodPlan plan)
    {
        if (!_candidates.TryGetValue(plan.Method, out var candidates))
        {
            return [];
        }

        var proved = new List<ParameterPlan>();
        var count = plan.Method.Parameters.Count + (plan.Method.HasThis ? 1 : 0);
        foreach (var parameter in candidates)
        {
            var variable = new Variable(_summaries.Of(plan.Method), PositionOf(parameter));
            if (!_flow.IsPassedOn(variable, count))
            {
                continue;
            }

            if ((Obstacle.InSignature(plan, parameter) ?? FindWrite(plan, parameter)) is not { } obstacle)
            {
                proved.Add(parameter);
            }
            else if (IsMutableCollection(parameter.Type) && !_flow.IsWritten(variable))
            {
                _warnings.Report(plan.Method, obstacle.Warning(plan.Method, parameter));
            }
        }

        // A collection usually costs more than a string.
        return
        [
            .. proved.OrderBy(parameter => parameter.Type.MetadataType == MetadataType.String).Take(MostPerMethod)
                .OrderBy(PositionOf),
        ];
    }

    private static int PositionOf(ParameterPlan parameter) => parameter.Definition.Sequence;

    private static Origin OriginOf(IEnumerable<ParameterPlan> parameters) =>
        parameters.Aggregate(Origin.Fresh, (all, next) => all | Origin.Parameter(PositionOf(next))) with
        {
            IsOld = false,
        };

    private List<ParameterPlan> CostlyInputs(KeyPlan key) =>
        [.. key.Inputs.Where((_, index) => IsCostly(key.Parts[index]))];

    // Not a class that is compared by reference, or by its own Equals.
    private bool IsCostly(KeyPart part) => part is StringPart or WrappedPart
        || (part is AnyPart && new KeyType(part.Type).IsValueKey)
        || ((part.MayHoldContent || part is SpanPart) && ReadsOf(part.Type).ReadsCollections
            && (part.Type.IsValueType || part.Type.Definition() is not { } type || new KeyType(type).IsRecord
                || (!KeyReads.HasOwnEquals(type) && (type.IsInterface || type.IsFramework() || type.IsEnumerable()))));

    private bool IsMutableCollection(TypeReference type) =>
        !ReadsOf(type).IsImmutable && !type.IsImmutable() && (type.IsEnumerable() || type.IsMemory());

    private Obstacle? FindWrite(MethodPlan plan, ParameterPlan parameter)
    {
        // A lazy sequence is no key, so enumerating a keyed argument runs no unseen code. The body's outs are locals.
        var keyed = OriginOf(plan.Key.Inputs.Where((_, index) => plan.Key.Parts[index].MayHoldContent));
        var outs = OriginOf(plan.Signature.Outs);
        var reads = parameter.Definition.HasAttribute(AttributeNames.ValueKey)
            ? new KeyReads(parameter.Type, isByValue: true, _summaries.Subtypes)
            : ReadsOf(parameter.Type);
        return _summaries.Of(plan.Method).Effects
            .Where(entry => !IsExempt(entry.Key.Effect, entry.Key.Target) && reads.MayBeChangedBy(entry.Key.Effect))
            .Select(entry => Obstacle.InBody(entry.Key.Effect, entry.Value)).FirstOrDefault();

        bool IsExempt(Effect effect, Origin target) => effect.Kind switch
        {
            EffectKind.Enumerates => (target | keyed) == keyed,
            EffectKind.WritesAddress => (target | outs) == outs,
            _ => false,
        };
    }

    private KeyReads ReadsOf(TypeReference type)
    {
        if (!_reads.TryGetValue(type.FullName, out var reads))
        {
            _reads[type.FullName] = reads = new KeyReads(type, isByValue: false, _summaries.Subtypes);
        }

        return reads;
    }
}
