using Memoize.CompilerServices;
using Memoize.Partitions;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// Finds the caches for results that may not go into their member's own, its <em>home</em>. Each lies in the scope, the
/// transaction or the flow that the results are bound to, and the home passes its invalidations on to it.
/// </summary>
internal static class BoundCaches
{
    /// <summary>What all results in a cache are bound to in any case.</summary>
    public static Bindings CoveredBy(Cache cache) => (cache.Parts?.BoundTo ?? Bindings.None) | OwnOf(cache.Member);

    /// <summary>Binds the running body to the scope or transaction of a member that it calls.</summary>
    public static void NoteCall(Member member) => BindCaller(OwnOf(member));

    /// <summary>Binds the running body to this flow's scope, transaction or outermost load.</summary>
    public static void BindCaller(Bindings bindings)
    {
        if (bindings != Bindings.None && LoadContext.Running is { } caller)
        {
            Bind(caller, bindings);
        }
    }

    public static void Bind(LoadContext load, Bindings bindings)
    {
        if ((bindings & Bindings.Scope) != 0 && Scope.Current is { } scope)
        {
            load.Tie().Add(scope);
        }

        if ((bindings & Bindings.Transaction) != 0 && AmbientTransaction.Current(create: true) is { } transaction)
        {
            load.Tie().Add(transaction);
        }

        if ((bindings & Bindings.Flow) != 0)
        {
            load.Tie().BindToFlow();
        }
    }

    /// <summary>Those that a call from here may read: one for each combination that the member has had.</summary>
    public static IEnumerable<Cache> Visible(Cache home)
    {
        var all = home.Member.Bindings;
        for (var some = all; some != Bindings.None; some = (some - 1) & all)
        {
            if (PartitionFor(home, some, create: false)?.Cache(home.Member, create: false) is { } bound)
            {
                yield return bound;
            }
        }
    }

    /// <summary>The cache for results with these bindings. Null if this flow has none.</summary>
    public static Cache? Open(Cache home, Bindings bindings)
    {
        bindings &= ~CoveredBy(home);
        if ((bindings & Bindings.Foreign) != 0 || home.Parts?.BoundTo is not (null or Bindings.None))
        {
            return null;
        }

        home.Member.AddBindings(bindings);
        if (PartitionFor(home, bindings, create: true)?.Cache(home.Member, create: true) is not { } bound
            || bound.Context != home.Context)
        {
            return null;
        }

        home.List(bound, bindings);
        return bound;
    }

    private static Bindings OwnOf(Member member) =>
        member.Has(MethodTraits.ScopeLifetime) ? Bindings.Scope
        : member.Has(MethodTraits.TransactionLifetime) ? Bindings.Transaction
        : Bindings.None;

    // Each further owner is a child of the one before, which outlasts it or ends no sooner than it is needed.
    private static Partition? PartitionFor(Cache home, Bindings bindings, bool create)
    {
        Partition? partition = null;
        for (var kind = Bindings.Flow; kind != Bindings.None; kind = (Bindings)((int)kind >> 1))
        {
            if ((bindings & kind) != 0
                && (OwnerOf(kind, create) is not { } owner
                    || (partition = partition is null ? owner : partition.Child(owner, create)) is null))
            {
                return null;
            }
        }

        return Partitioner.SeenFrom(Partitioner.IsolationOf(home.Member, out _), partition, create)?.Child(home, create);
    }

    private static Partition? OwnerOf(Bindings kind, bool create) => kind switch
    {
        Bindings.Scope => Scope.Current?.Partition,
        Bindings.Transaction => AmbientTransaction.Current(create)?.Partition,
        _ => create || Suspension.IsAnyOpen ? LoadContext.Running?.FlowPartition(create) : null,
    };
}
