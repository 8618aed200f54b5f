namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Adds to one summary what its code does to values.</summary>
internal sealed class Recorder(Summaries summaries, Summary summary)
{
    public Summaries Summaries => summaries;

    public Summary Summary => summary;

    /// <summary>The instruction being read. Null in the summary of a group.</summary>
    public Cause? Cause { get; set; }

    public void RunUnseenCode() => summary.Add(Effect.Unseen, Origin.Old, Cause);

    /// <summary>A delegate's effects are counted where it is made, so invoking a fresh one adds nothing.</summary>
    public void Invoke(Value target) => summary.Add(Effect.Unseen, target.Origin, Cause);

    public void Enumerate(Value sequence) => Apply(Effect.Enumerates, sequence, Cause);

    public void WriteItems(Value collection) => Write(new Effect(EffectKind.WritesItems, collection.Type), collection);

    /// <summary>Writes through an address, a pointer or a span.</summary>
    public void WriteThrough(Value address) => Write(
        new Effect(EffectKind.WritesAddress, (address.Type as ByReferenceType)?.ElementType.WithoutModifiers()),
        address);

    public void Write(Effect effect, Value target)
    {
        if (target is { Source: not null, Origin.IsFresh: false }
            && (effect.Kind != EffectKind.WritesField || target.IsPart))
        {
            summary.Written.Add(target.Source);
        }

        Apply(effect, target, Cause);
    }

    public void Assign(Variable variable, Value value) =>
        summary.Assignments.Add((value.Source, variable, value.IsPart));

    /// <summary>The value as a variable of the given type holds it.</summary>
    public Value Convert(Value value, TypeReference type)
    {
        if (type.IsSequence() && value.Type?.IsCollection() == true)
        {
            // Enumerating it runs nothing else, and writing to it takes a cast, whose result is old.
            Enumerate(value);
            return value with { Origin = Origin.Fresh, Type = type };
        }

        var isVague = value.Type is null or { MetadataType: MetadataType.Object } || type.IsPointer;
        return isVague && value != Value.Nothing ? value with { Type = type } : value;
    }

    /// <summary>Takes over the callee's effects, and returns the origin of its result.</summary>
    public Origin Call(Summary callee, IReadOnlyList<Value> arguments, bool onlyWrites = false)
    {
        if (callee.Callers.Add(summary))
        {
            summary.Callees.Add(callee);
        }

        for (var index = 0; index < arguments.Count; index++)
        {
            Assign(new Variable(callee, index), arguments[index]);
        }

        foreach (var entry in callee.Effects.Where(entry => entry.Key.Effect.IsWrite || !onlyWrites).ToList())
        {
            var (effect, target) = entry.Key;
            var cause = entry.Value ?? Cause;
            summary.Add(effect, (target with { Parameters = 0 }).For(arguments), cause);
            foreach (var argument in arguments.Where((_, index) => target.MayBe(index)))
            {
                Apply(effect, argument, cause);
            }
        }

        return callee.Result.For(arguments);
    }

    // A caller often knows better than its callee what the target is.
    private void Apply(Effect effect, Value target, Cause? cause)
    {
        // A fresh enumerator was counted where it was made.
        if (effect.Kind == EffectKind.Enumerates && target.Type is { } type
            && !(target.Origin.IsFresh && type.IsEnumerator() && !type.IsCollection()))
        {
            new Callbacks(this).Of(type);
            if (type.IsCollection())
            {
                return;
            }
        }

        var refined = effect.Kind switch
        {
            EffectKind.WritesAddress => target.Holder ?? effect,
            EffectKind.WritesItems when target.Type?.Container() is not null => new Effect(effect.Kind, target.Type),
            _ => effect,
        };
        summary.Add(refined, target.Origin, cause);
    }
}
