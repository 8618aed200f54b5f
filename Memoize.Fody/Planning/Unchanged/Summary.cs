namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// What a method, or any of a group of methods, may do to objects that it did not make, with all that it calls. It only
/// ever grows.
/// </summary>
internal sealed class Summary(Action<Summary> read)
{
    // Further effects count as a write to anything, so that a long chain of calls takes linear time.
    private const int MostEffects = 48;

    public Dictionary<(Effect Effect, Origin Target), Cause?> Effects { get; } = [];

    public Origin Result { get; private set; }

    /// <summary>Changes whenever the effects or the result do.</summary>
    public int Version { get; private set; }

    public List<Summary> Callees { get; } = [];

    public HashSet<Summary> Callers { get; } = [];

    /// <summary>What it assigns to parameters and captured variables. A null source is any other value.</summary>
    public List<(Variable? From, Variable To, bool IsPart)> Assignments { get; } = [];

    /// <summary>The variables whose collections it certainly writes to.</summary>
    public List<Variable> Written { get; } = [];

    public void Read() => read(this);

    public void Add(Effect effect, Origin target, Cause? cause)
    {
        var key = Effects.Count < MostEffects || Effects.ContainsKey((effect, target))
            ? (effect, target)
            : (Effect.WritesAnything, Origin.Old);
        if (!target.IsFresh && !Effects.ContainsKey(key))
        {
            Effects[key] = cause;
            Version++;
        }
    }

    public void Return(Origin origin)
    {
        Version += (Result | origin) == Result ? 0 : 1;
        Result |= origin;
    }
}
