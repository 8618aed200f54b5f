namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// Summarizes methods and all that they can reach. Each is read when it is first needed, and again when something that
/// it relied on has changed.
/// </summary>
internal sealed class Summaries(ModuleDefinition module, MemberIndex index, IEnumerable<MethodPlan> plans)
{
    private readonly Dictionary<object, Summary> _all = [];
    private readonly Queue<Summary> _unread = [];
    private readonly HashSet<Summary> _queued = [];
    private readonly Dictionary<FieldDefinition, HashSet<Summary>> _reliesOnOwner = [];
    private readonly HashSet<FieldDefinition> _disowned = [];
    private readonly Dictionary<MethodDefinition, MethodPlan> _plans = plans.ToDictionary(plan => plan.Method);

    public ModuleDefinition Module => module;

    public MemberIndex Index => index;

    public Subtypes Subtypes { get; } = new(module);

    public FrameworkMembers Framework { get; } = new();

    public IEnumerable<Summary> All => _all.Values;

    public MethodPlan? PlanOf(MethodDefinition method) => _plans.TryGetValue(method, out var plan) ? plan : null;

    public Summary Of(MethodDefinition method) =>
        Of(method, summary => new BodyReader(method, new Recorder(this, summary)).Read());

    public Summary Of(object key, Action<Summary> read)
    {
        if (!_all.TryGetValue(key, out var summary))
        {
            _all[key] = summary = new Summary(read);
            Enqueue([summary]);
        }

        return summary;
    }

    public void Complete()
    {
        while (_unread.Count > 0)
        {
            var summary = _unread.Dequeue();
            var version = summary.Version;
            _queued.Remove(summary);
            summary.Read();
            if (summary.Version != version)
            {
                Enqueue(summary.Callers);
            }
        }
    }

    /// <summary>
    /// Whether the field is only ever given fresh objects, so that its value is no older than its owner. Code that no
    /// body reaches does not count: it cannot run between the making of a fresh owner and the end of the body.
    /// </summary>
    public bool IsOwned(FieldDefinition field, Summary asker)
    {
        if (!_reliesOnOwner.TryGetValue(field, out var askers))
        {
            _reliesOnOwner[field] = askers = [];
        }

        // A struct is also assigned as a whole, unless it is a closure.
        askers.Add(asker);
        return !_disowned.Contains(field) && field.Module == module && !field.DeclaringType.IsExplicitLayout
            && (!field.DeclaringType.IsValueType || CompilerNames.IsClosure(field.DeclaringType));
    }

    public void Disown(FieldDefinition field)
    {
        if (_disowned.Add(field) && _reliesOnOwner.TryGetValue(field, out var askers))
        {
            Enqueue(askers);
        }
    }

    private void Enqueue(IEnumerable<Summary> summaries)
    {
        foreach (var summary in summaries.Where(_queued.Add))
        {
            _unread.Enqueue(summary);
        }
    }
}
