using System.ComponentModel;
using Memoize.Discovery;
using Memoize.Places;
using Memoize.Statistics;
using Memoize.Tables;

namespace Memoize.CompilerServices;

/// <summary>
/// One memoized method. The weaver derives a class for each, to give the library access to its members.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MemoSite
{
    internal readonly int Id = Sites.NextId();
    internal readonly SiteOptions Options;
    internal readonly SiteTraits Traits;
    internal readonly SiteTotals Totals = new();
    internal readonly bool IsAsync;
    internal readonly bool MayRunSolo;
    internal readonly bool MayRunSoloInFrame;
    internal readonly bool MayHaveGrid;

    private protected MemoSite(SiteOptions options, bool isAsync)
    {
        Options = options;
        IsAsync = isAsync;
        Traits = options.Traits;
        MayRunSolo = TraitSets.MayRunSolo(Traits);
        MayRunSoloInFrame = TraitSets.MayRunSoloInFrame(Traits);
        MayHaveGrid = TraitSets.MayHaveGrid(Traits);
    }

    /// <summary>The table of a method whose entries belong to the process.</summary>
    internal MemoTable? ProcessTable { get; private protected init; }

    internal Type DeclaringType => Type.GetTypeFromHandle(Options.DeclaringType)!;

    /// <summary>Whether the method has any of these traits.</summary>
    internal bool Has(SiteTraits any) => (Traits & any) != 0;

    internal bool IsMemberOf(object instance) =>
        Has(SiteTraits.PerInstance) && DeclaringType.IsInstanceOfType(instance) && InstanceOf(instance) == instance;

    /// <summary>What woven code passes as the instance in a call on this target.</summary>
    internal object? InstanceFor(object? target) =>
        target is null || DeclaringType.IsValueType ? null : InstanceOf(target);

    internal object? ReadField(object owner) => owner is MemoClosure closure ? closure.Tables : LoadTables(owner);

    internal void ExchangeField(object owner, object tables, object? expected) =>
        _ = owner is MemoClosure closure ? closure.Exchange(tables, expected) : ExchangeTables(owner, tables, expected);

    internal MemoStore? ReadStore(object? instance) => StoreOf(instance);

    internal object?[] KeyValuesOf(object? target, object?[] arguments) => KeyValues(target, arguments);

    internal abstract MemoTable NewTable(object? owner, World world);

    internal abstract bool Invalidate(object? target, object?[] arguments);

    /// <summary>Reads the field that the weaver added to the owner's class.</summary>
    protected virtual object? LoadTables(object owner) => throw NotWovenFor("a field");

    /// <summary>Compares and exchanges the field that the weaver added to the owner's class.</summary>
    protected virtual object? ExchangeTables(object owner, object tables, object? expected) =>
        throw NotWovenFor("a field");

    /// <summary>The owner of the entries of a call on a delegate's target.</summary>
    protected virtual object? InstanceOf(object? target) => target;

    /// <summary>Reads the member that <c>Store</c> names.</summary>
    protected virtual MemoStore? StoreOf(object? instance) => throw NotWovenFor("a store");

    /// <summary>The values that a distributed method's stub would make its key from, for boxed arguments.</summary>
    protected virtual object?[] KeyValues(object? target, object?[] arguments) =>
        throw NotWovenFor("support for Invalidate");

    private protected NotSupportedException NotWovenFor(string feature) =>
        new($"{Options.Name} was not woven with {feature}.");
}
