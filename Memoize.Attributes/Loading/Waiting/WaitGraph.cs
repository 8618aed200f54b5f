namespace Memoize.Loading;

/// <summary>Refuses a wait that could never end. Only callers that meet another's load come here.</summary>
/// <remarks>
/// <para>
/// A wait holds up the contexts around the caller and, if it blocks, every load on its thread. Those hold up whoever
/// waits for them, and so on. If that reaches the load that the caller wants, waiting would close a cycle. The search
/// and the new edge share one lock, so of two callers that close a cycle together, the second sees the first.
/// </para>
/// <para>
/// An async recursion waits at every level, so searching all that a wait holds up would take quadratic time. But no
/// loader's <see cref="Loader.Level"/> is above that of one it waits for. The search therefore stops at loaders below
/// the target's level, and brings those it did visit down to that level, which keeps the rule for the new edge.
/// </para>
/// </remarks>
internal static class WaitGraph
{
    private static readonly object Gate = new();

    public static WaitVerdict TryAdd(Wait wait)
    {
        if (!wait.HoldsUpLoads)
        {
            return WaitVerdict.MayWait;
        }

        lock (Gate)
        {
            var loaders = wait.Target.Loaders;
            var floor = loaders.Min(loader => loader.Level);
            if (IsInsideTarget(wait, floor) || IsInsideOneBeside(wait))
            {
                return WaitVerdict.OwnLoad;
            }

            var heldUp = new HeldUpLoaders(floor);
            heldUp.Add(wait);
            heldUp.AddTheirWaiters();
            if (heldUp.Overlaps(loaders))
            {
                return WaitVerdict.Cycle;
            }

            heldUp.LowerToFloor();
            foreach (var loader in loaders)
            {
                (loader.Waits ??= []).Add(wait);
            }

            return WaitVerdict.MayWait;
        }
    }

    public static void Remove(Wait wait)
    {
        if (wait.HoldsUpLoads)
        {
            lock (Gate)
            {
                foreach (var loader in wait.Target.Loaders)
                {
                    loader.Waits?.Remove(wait);
                }
            }
        }
    }

    /// <summary>
    /// An endless cycle comes here at every level, so the search ends at the previous round's step, where going up to
    /// the load itself would take quadratic time.
    /// </summary>
    private static bool IsInsideTarget(Wait wait, int floor)
    {
        var target = wait.Target;
        var isInside = Array.IndexOf(target.Loaders, wait.Stack) >= 0;
        for (var context = wait.Context; !isInside && context?.Level >= floor; context = context.Parent)
        {
            isInside = context == target.Loader || context.Details?.Inside == target;
        }

        return isInside && !target.IsSettled;
    }

    private static bool IsInsideOneBeside(Wait wait)
    {
        var context = wait.Target.HasLoadBeside ? wait.Context : null;
        while (context is not null && context.Details?.Beside != wait.Target
            && context.Details?.Inside != wait.Target)
        {
            context = context.Parent;
        }

        return context is not null;
    }
}
