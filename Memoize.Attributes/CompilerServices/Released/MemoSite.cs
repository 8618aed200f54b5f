using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Memoize.CompilerServices;

/// <summary>The first release's <see cref="CachedMethod{TKey, TValue}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class MemoSite<TKey, TValue>(SiteOptions options) : CachedMethod<TKey, TValue>(options)
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>The hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(SiteTraits traits, object? instance, object? tables, TKey key, out TValue value) =>
        TryGet((MethodTraits)traits, instance, tables, key, out value);

    /// <summary>Starts a load whose body the caller runs in line.</summary>
    public bool Begin(object? instance, TKey key, CancellationToken token, ref MemoRun<TKey, TValue> run)
    {
        var field = Member.Has(MethodTraits.CachesInField) ? ReadField(instance!) : null;
        return Begin(run.Traits = Member.Traits, instance, field, key, token, ref run.Load);
    }

    /// <summary>Handles a miss whose body may have to run later, or on another thread.</summary>
    public TValue Run(object? instance, TKey key, CancellationToken token, MemoCall<TValue> call) =>
        Load(instance, key, token, call, keyValues: null);

    /// <summary>Reads the field that the weaver added to the owner's class.</summary>
    protected virtual object? LoadTables(object owner) => base.ReadCaches(owner);

    /// <summary>Compares and exchanges the field that the weaver added to the owner's class.</summary>
    protected virtual object? ExchangeTables(object owner, object tables, object? expected) =>
        base.ExchangeCaches(owner, tables, expected);

    /// <inheritdoc/>
    protected sealed override object? ReadCaches(object owner) => LoadTables(owner);

    /// <inheritdoc/>
    protected sealed override object? ExchangeCaches(object owner, object caches, object? expected) =>
        ExchangeTables(owner, caches, expected);
}
