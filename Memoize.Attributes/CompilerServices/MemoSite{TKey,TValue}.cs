using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Memoize.Discovery;
using Memoize.Places;
using Memoize.Runs;
using Memoize.Sharing;
using Memoize.Tables;

namespace Memoize.CompilerServices;

/// <summary>What the stub of a memoized method calls.</summary>
/// <typeparam name="TKey">The arguments that make the key.</typeparam>
/// <typeparam name="TValue">The result, with any <c>out</c> values.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public abstract class MemoSite<TKey, TValue> : MemoSite
    where TKey : struct, IMemoKey<TKey>
{
    /// <summary>Registers the method. It runs no user code.</summary>
    protected MemoSite(SiteOptions options)
        : this(options, isAsync: false)
    {
    }

    private protected MemoSite(SiteOptions options, bool isAsync)
        : base(options, isAsync)
    {
        ProcessTable = Has(SiteTraits.PerInstance | TraitSets.Placed) ? null : NewTable(owner: null, World.Process);
        ProcessTable?.MakeHot();
        Sites.Add(this);
    }

    /// <summary>The hit. On a miss the probe stays open for <see cref="Begin"/> or <see cref="Run"/>.</summary>
    /// <param name="traits">The method's traits, as a constant.</param>
    /// <param name="instance">The object or closure that the method runs on, if any.</param>
    /// <param name="tables">The value of that object's woven field, if it has one.</param>
    /// <param name="key">The probe.</param>
    /// <param name="value">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(SiteTraits traits, object? instance, object? tables, TKey key, out TValue value)
    {
        if (TryHit(traits, instance, tables, key, out value))
        {
            return true;
        }

        // A miss that is handed over allocates, so no hit may be left to it.
        var isHandedOver = (traits & TraitSets.Deferred) != 0
            || ((traits & SiteTraits.GrowStack) != 0 && StackGuard.IsLow());
        return (isHandedOver || !BeginLooksAgain(traits)) && TryGetAnywhere(instance, key, out value);
    }

    /// <summary>Starts a miss whose body the caller runs in line.</summary>
    /// <returns>True if the caller must run the body; otherwise the run has its result.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Begin(object? instance, TKey key, CancellationToken token, ref MemoRun<TKey, TValue> run) =>
        (!token.CanBeCanceled && run.Solo.TryBeginAfterHitPath(this, instance, key))
        || BeginAnywhere(instance, key, token, ref run);

    /// <summary>Whether a <c>GrowStack</c> method must hand its miss to <see cref="Run"/>.</summary>
    public bool ShouldGrow() => Has(SiteTraits.GrowStack) && StackGuard.ShouldGrow();

    /// <summary>Handles a miss whose body may have to run on another thread.</summary>
    public TValue Run(object? instance, TKey key, CancellationToken token, MemoCall<TValue> call)
    {
        if (ShouldGrow())
        {
            return RunOnFreshStack(instance, key, call, token);
        }

        var run = default(MemoRun<TKey, TValue>);
        var runsBody = Has(TraitSets.Deferred)
            ? BeginInFull(instance, key, token, call, ref run)
            : BeginAnywhere(instance, key, token, ref run);
        return runsBody ? run.Execute(call) : run.Result;
    }

    /// <summary>
    /// Drops one entry, for an indexer's setter. What a setter changes outlasts an isolation, so it also drops the
    /// entries around it.
    /// </summary>
    public void Forget(object? instance, TKey key)
    {
        for (var world = Placement.WorldOf(this, out _); world is not null; world = Region.WorldAround(world))
        {
            if (key.IsUsable && Placement.Find(this, instance, world, create: false) is { } table)
            {
                Typed(table).Forget(key);
            }
        }

        key.Release();

        // A local key names no shared entry, so all of those go.
        SharedMember.Cleared(this);
    }

    /// <summary>Like <see cref="Forget"/> for all entries, for a property's setter. The statistics stay.</summary>
    public void ForgetAll(object? instance)
    {
        for (var world = Placement.WorldOf(this, out _); world is not null; world = Region.WorldAround(world))
        {
            Placement.Find(this, instance, world, create: false)?.Clear(resetStats: false);
        }

        SharedMember.Cleared(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Table<TKey, TValue> Typed(MemoTable table) => Unsafe.As<Table<TKey, TValue>>(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TValue CopyForCaller(object? instance, TValue value) =>
        Has(SiteTraits.Copy) ? Copy(instance, value) : value;

    internal sealed override MemoTable NewTable(object? owner, World world)
    {
        var table = new Table<TKey, TValue>(this, owner, world);
        if (!Has(SiteTraits.CallLifetime))
        {
            world.Register(table);
        }

        return table;
    }

    internal sealed override bool Invalidate(object? target, object?[] arguments) =>
        Remove(InstanceFor(target), KeyOf(target, arguments));

    internal virtual Task Refresh(Run<TKey, TValue> run, MemoCall<TValue> call)
    {
        new MemoRun<TKey, TValue> { Full = SyncRun<TKey, TValue>.Resume(run) }.Execute(call);
        return Task.CompletedTask;
    }

    /// <summary>Builds the key that the stub would, from boxed arguments.</summary>
    protected virtual TKey KeyOf(object? target, object?[] arguments) => throw NotWovenFor("support for Invalidate");

    /// <summary>Calls the method that <c>Copy</c> names.</summary>
    protected virtual TValue Copy(object? instance, TValue value) => throw NotWovenFor("a Copy method");

    /// <summary>The hits that need no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected bool TryHit(SiteTraits traits, object? instance, object? tables, TKey key, out TValue value)
    {
        value = default!;
        MemoTable? table;
        if (TraitSets.IsConfined(traits))
        {
            if ((table = CallScope.FindConfined(this, instance, ThreadRunner.Current)) is null)
            {
                return false;
            }
        }
        else if (!TraitSets.IsInlined(traits) || OpenRegions.Count != 0)
        {
            return false;
        }
        else if ((traits & SiteTraits.PerInstance) == 0)
        {
            table = ProcessTable;
        }
        else
        {
            // InstanceTables.Find, written out so that the common case is tested only once.
            if (Unsafe.As<MemoTable?>(tables) is not { } first || first.Owner != instance)
            {
                return false;
            }

            table = first;
            if (first.Site != this && (table = first.Parts?.Siblings?.Find(this)) is null)
            {
                return false;
            }
        }

        if (!key.IsUsable || !EntryTable<TKey, TValue>.TryHit(Typed(table!), traits, key, out value))
        {
            return false;
        }

        key.Release();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected bool TryGetAnywhere(object? instance, TKey key, out TValue value)
    {
        // Returned by value, so that the caller's variable can stay in a register on the quick path.
        (var isHit, value) = Serve(instance, key);
        return isHit;
    }

    /// <summary>Whether the rarer hits wait for <see cref="Begin"/>, which leaves the stub a single call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool BeginLooksAgain(SiteTraits traits) =>
        TraitSets.IsInlined(traits) || TraitSets.IsConfined(traits);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool BeginAnywhere(object? instance, TKey key, CancellationToken token, ref MemoRun<TKey, TValue> run)
    {
        if (BeginLooksAgain(Traits) && TryGetAnywhere(instance, key, out var value))
        {
            run.Result = value;
            return false;
        }

        var isSolo = !token.CanBeCanceled && (MayRunSoloInFrame
            ? run.Solo.TryBeginInFrame(this, instance, key)
            : run.Solo.TryBeginAnywhere(this, instance, key));
        return isSolo || BeginInFull(instance, key, token, call: null, ref run);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool BeginInFull(
        object? instance, TKey key, CancellationToken token, MemoCall<TValue>? call, ref MemoRun<TKey, TValue> run)
    {
        run.Full = new();
        var runsBody = run.Full.Begin(this, instance, key, call, token);
        run.Result = run.Full.Result;
        return runsBody;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (bool IsHit, TValue Value) Serve(object? instance, TKey key)
    {
        var world = Placement.WorldOf(this, out var isDisabled);
        if (isDisabled || !key.IsUsable || Placement.Find(this, instance, world, create: false) is not { } table
            || !Typed(table).TryServe(key, out var value))
        {
            return default;
        }

        key.Release();
        return (true, CopyForCaller(instance, value));
    }

    private TValue RunOnFreshStack(object? instance, TKey key, MemoCall<TValue> call, CancellationToken token) =>
        FreshStack.Run(this, () => Run(instance, key, token, call));

    private bool Remove(object? instance, TKey key)
    {
        var wasThere = key.IsUsable
            && Placement.Find(this, instance, create: false) is { } table
            && Typed(table).Forget(key);
        key.Release();
        return wasThere;
    }
}
