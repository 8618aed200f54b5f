using Memoize.Storage;

namespace Memoize.Loading;

// The steps of a load whose result may not go into its member's own cache.
internal partial struct Load<TKey, TValue>
{
    /// <summary>Returns what the result is bound to, which its caller now is too.</summary>
    private readonly Bindings PassTiesUp(TValue value)
    {
        if (Cache is { Member: { LateBindings: not Bindings.None } member } && value is Task { IsCompleted: false })
        {
            Context?.Tie().Add(BoundCaches.ExpectedOf(member));
        }

        var bindings = Context?.Ties?.PassTo(_sharesContext ? null : Context.Parent) ?? Bindings.None;
        if (bindings != Bindings.None && LoadContext.Running is null)
        {
            // The call came from work that outlives a load, which is therefore no parent.
            BoundCaches.BindCaller(bindings & ~Bindings.Foreign);
        }

        return bindings;
    }

    /// <summary>Whether a suspension may be what overtook a load that this caller has waited for.</summary>
    private readonly bool MayBeUncommitted(SharedLoad<TValue> shared) =>
        (shared.Outcome.IsDisowned && Cache!.Home.Parts is { } parts
            && Volatile.Read(ref parts.LastSuspension) > shared.SharedAt)
        || (shared.Outcome.Dependency is { IsValid: false } && Cache!.Context.Tags.LastSuspension > shared.SharedAt);

    /// <summary>Stores a result that may not go into the cache that was claimed for it, if it has a place.</summary>
    private readonly bool TryMove(Bindings bindings, OutcomeKind kind, ref Outcome<TValue> outcome)
    {
        outcome.Bindings = bindings;

        // Otherwise each call would start another refresh, whose result never replaces it.
        Details?.Refreshes?.Drop();
        var beside = Details?.Beside as SharedLoad<TValue>;
        var bound = (Cache<TKey, TValue>?)BoundCaches.Open(Cache!, bindings);
        kind = Storing.Prepare(bound, Context, _sharesContext, kind, ref outcome);
        return bound is not null
            && Moves<TKey, TValue>.TryMove(Cache!, beside?.Slot ?? Slot, beside, bound, outcome with { Kind = kind });
    }

    /// <summary>Leaves the cache for the one with these bindings. A flow that has none there runs uncached.</summary>
    private void TurnTo(Bindings bindings)
    {
        var home = Cache!;
        var bound = BoundCaches.Open(home, bindings);
        if (bound is null && (bindings & Bindings.Flow) == 0)
        {
            return;
        }

        BoundCaches.BindCaller(bindings);
        Cache = (Cache<TKey, TValue>?)bound;
        Details?.Cache = bound;
        if (Context is not { IsOwn: true })
        {
            Own(home.Context, details: null);
        }

        if (bound is null)
        {
            home.CountMiss();
        }
    }
}
