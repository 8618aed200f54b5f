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
    /// <summary>The bindings that a cache's results may have. A transaction's own may be uncommitted.</summary>
    public static Bindings CoveredBy(Cache cache) => cache.BoundTo | OwnOf(cache.Member)
        | (cache.Member.Has(MethodTraits.TransactionLifetime) ? Bindings.Flow : Bindings.None);

    public static Bindings OwnOf(Member member) =>
        member.Has(MethodTraits.ScopeLifetime) ? Bindings.Scope
        : member.Has(MethodTraits.TransactionLifetime) ? Bindings.Transaction
        : Bindings.None;

    /// <summary>What a lazy result is bound to from the start, since one of the member's has turned out so.</summary>
    public static Bindings ExpectedOf(Member member) =>
        member.LateBindings & (Suspension.IsAnyOpen ? ~Bindings.None : ~Bindings.Flow);

    /// <summary>Binds the running body to this flow's scope, transaction or outermost load.</summary>
    public static void BindCaller(Bindings bindings)
    {
        if (bindings != Bindings.None)
        {
            LoadContext.Current?.Bind(bindings);
        }
    }

    /// <summary>Those that a call from here may read: one for each combination that the member has had.</summary>
    public static IEnumerable<Cache> Visible(Cache home)
    {
        for (var kind = Bindings.Foreign; Next(home, ref kind) is { } bound;)
        {
            yield return bound;
        }
    }

    /// <summary>The same without allocating: the next one with fewer bindings than <paramref name="kind"/>.</summary>
    public static Cache? Next(Cache home, ref Bindings kind)
    {
        while (--kind > Bindings.None)
        {
            if ((home.Member.Bindings & kind) == kind
                && PartitionFor(home, kind, create: false)?.Cache(home.Member, create: false) is { } bound
                && bound.BoundTo == kind)
            {
                return bound;
            }
        }

        return null;
    }

    /// <summary>The cache for results with these bindings beside those of a cache, if there is one.</summary>
    public static Cache? Open(Cache from, Bindings bindings)
    {
        var home = from.Home;
        bindings = (bindings | from.BoundTo) & ~CoveredBy(home);
        if ((bindings & Bindings.Foreign) != 0 || bindings == from.BoundTo)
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

        var isolation = Partitioner.IsolationOf(home.Member, out _);
        return Partitioner.SeenFrom(isolation, partition, create)?.Child(home, create);
    }

    // Work that outlives its scope keeps those results for the outermost load, or its recursions would be exponential.
    private static Partition? OwnerOf(Bindings kind, bool create) => kind switch
    {
        Bindings.Scope => Scope.Current is { } scope
            ? scope.Partition ?? LoadContext.Running?.FlowPartition(create)?.Child(scope, create)
            : null,
        Bindings.Transaction => AmbientTransaction.Current(create)?.Partition,
        _ => create || Suspension.IsAnyOpen ? LoadContext.Running?.FlowPartition(create) : null,
    };
}
