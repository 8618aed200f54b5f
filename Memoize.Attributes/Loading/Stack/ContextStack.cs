using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Dependencies;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>The contexts of the synchronous loads on one thread, which a recursion uses again and again.</summary>
/// <remarks>
/// <para>
/// Work that a body starts must find that body's load, so each level has a context of its own in the async flow. One
/// that is still blank when its load ends serves the next load at that depth, with the execution context made for it,
/// until the outermost load ends. So a recursion allocates for each level that it reaches, and not for each miss.
/// </para>
/// <para>
/// Every garbage collection walks the whole stack, so even that would make a deep recursion quadratic. Below
/// <see cref="SharedFrom"/> a load therefore shares its caller's context for as long as that is blank. So does
/// one at any depth if both bodies only compare, and so start no work.
/// </para>
/// <para>
/// A member in which the weaver sees work being started does neither, nor does one with an <c>ExpireAfter</c>, which
/// <c>ExpireIn</c> could lengthen. The manual gives the limit on work that another assembly starts unseen.
/// </para>
/// </remarks>
internal struct ContextStack()
{
    private const int SharedFrom = 128;

    // By depth, from one. Other threads read the contexts of the claims that they meet.
    private Cell[] _cells = [];
    private int _depth;
    private int _deepest;

    public readonly LoadContext? At(int depth) =>
        _cells is var cells && (uint)depth < (uint)cells.Length ? cells[depth].Context : null;

    /// <summary>The caller's context, if a coming load can do without one of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly LoadContext? FindShared(MethodTraits traits, Cache cache) =>
        At(_depth) is { IsBlank: true } top && top.Isolation == cache.Context
        && (_depth >= SharedFrom || ((traits & MethodTraits.OnlyCompares) != 0 && top.OnlyCompares))
        && top.Flow.IsCurrent
            ? top
            : null;

    /// <summary>Finds the context of a coming load, and puts it where its claim will lead.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public LoadContext Prepare(LoadStack stack, Cache cache)
    {
        if (At(_depth + 1) is { IsBlank: true } spare && spare.Flow.CanBeEntered && spare.Isolation == cache.Context)
        {
            spare.StartedAt = DependencyGraph.Now;
            return spare;
        }

        return Place(stack, new LoadContext(cache.Context, LoadContext.Current));
    }

    public LoadContext Place(LoadStack stack, LoadContext context)
    {
        if (context.Parent != At(_depth))
        {
            // It was started by work that may outlive that load.
            context.Parent?.IsBlank = false;
        }

        var depth = _depth + 1;
        if (depth >= _cells.Length)
        {
            Array.Resize(ref _cells, Math.Max(8, depth * 2));
        }

        if (_cells[depth].Context != context)
        {
            Discard(depth);
        }

        (context.Stack, context.Claim) = (stack, stack.ClaimAt(depth));
        _cells[depth].Context = context;
        _deepest = Math.Max(_deepest, depth);
        return context;
    }

    public void Enter() => _depth++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(LoadContext context)
    {
        if (--_depth == 0 || !context.IsBlank)
        {
            Withdraw(context);
        }
    }

    /// <summary>
    /// Gives up a context that was prepared or has been left, and after the outermost one all others.
    /// </summary>
    public void Withdraw(LoadContext context)
    {
        if (At(_depth + 1) == context && !context.IsBlank)
        {
            // Its load has yet to finish it. Work that can keep it must not keep its caller's flow too.
            _cells[_depth + 1].Context = null;
            context.Flow = default;
        }

        for (; _depth == 0 && _deepest > 0; _deepest--)
        {
            Discard(_deepest);
        }
    }

    private readonly void Discard(int depth)
    {
        if (_cells[depth].Context is { } spare)
        {
            _cells[depth].Context = null;
            spare.Flow = default;
            spare.Retire();
        }
    }

    // An array of a struct is written without a type check.
    private struct Cell
    {
        public LoadContext? Context;
    }
}
