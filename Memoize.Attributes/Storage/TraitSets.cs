using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Memoize.Storage;

/// <summary>Groups of traits that the library treats alike.</summary>
internal static class TraitSets
{
    /// <summary>The entries live somewhere other than the process or the instance.</summary>
    public const MethodTraits Partitioned =
        MethodTraits.CallLifetime | MethodTraits.ScopeLifetime | MethodTraits.TransactionLifetime | MethodTraits.Store;

    /// <summary>Every hit must ask the entry's conditions.</summary>
    public const MethodTraits Guarded =
        MethodTraits.ExpireAfterIdle | MethodTraits.ExpireAfterUses | MethodTraits.RefreshAfter | MethodTraits.WeakKeys
        | MethodTraits.Sequence;

    /// <summary>A load is more than running the body and storing what it returns.</summary>
    public const MethodTraits Elaborate =
        Guarded | MethodTraits.ExpireAfter | MethodTraits.Copy | MethodTraits.Distributed | MethodTraits.Async
        | MethodTraits.StartsWork;

    /// <summary>Woven code hands each miss over as an object, since the body may run later or elsewhere.</summary>
    public const MethodTraits Deferred = MethodTraits.RefreshAfter | MethodTraits.Distributed | MethodTraits.Async;

    /// <summary>Woven code allocates before it hands a miss over, so its stub must serve every kind of hit.</summary>
    public const MethodTraits ServedByStub = Deferred | Guarded;

    /// <summary>
    /// Whether the member has this kind of cache, which belongs to one thread, and nothing that its body calls or its
    /// entries wait for can bring another thread there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsConfinedBy(MethodTraits kind, MethodTraits traits) =>
        (traits & (kind | MethodTraits.SelfContained | Elaborate)) == (kind | MethodTraits.SelfContained);
}
