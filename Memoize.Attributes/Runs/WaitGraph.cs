namespace Memoize.Runs;

/// <summary>Refuses a wait that could never end. Only callers that meet another's run come here.</summary>
/// <remarks>
/// <para>
/// A wait holds up the frames around the caller and, if it blocks, every run on its thread. Those hold up whoever waits
/// for them, and so on. If that reaches the run that the caller wants, waiting would close a cycle. The search and the
/// new edge share one lock, so of two callers that close a cycle together, the second sees the first.
/// </para>
/// <para>
/// An async recursion waits at every level, so searching all that a wait holds up would take quadratic time. But no
/// runner's <see cref="Runner.Level"/> is above that of one it waits for. The search therefore stops at runners below
/// the target's level, and brings those it did visit down to that level, which keeps the rule for the new edge.
/// </para>
/// </remarks>
internal static class WaitGraph
{
    private static readonly object Gate = new();

    public static WaitVerdict TryAdd(Wait wait)
    {
        if (!wait.HoldsUpRuns)
        {
            return WaitVerdict.MayWait;
        }

        lock (Gate)
        {
            var runners = wait.Target.Runners;
            var heldUp = new HeldUpRunners(floor: runners.Min(runner => runner.Level));
            heldUp.Add(wait);
            if (heldUp.Overlaps(runners) || IsInsideRival(wait))
            {
                return WaitVerdict.OwnRun;
            }

            heldUp.AddTheirWaiters();
            if (heldUp.Overlaps(runners))
            {
                return WaitVerdict.Cycle;
            }

            heldUp.LowerToFloor();
            foreach (var runner in runners)
            {
                (runner.Waits ??= []).Add(wait);
            }

            return WaitVerdict.MayWait;
        }
    }

    public static void Remove(Wait wait)
    {
        if (wait.HoldsUpRuns)
        {
            lock (Gate)
            {
                foreach (var runner in wait.Target.Runners)
                {
                    runner.Waits?.Remove(wait);
                }
            }
        }
    }

    /// <summary>Notes a run of the same key beside <paramref name="run"/>, for the calls inside it.</summary>
    public static void AddRival(SharedRun run, Runner rival)
    {
        lock (Gate)
        {
            (run.Rivals ??= []).Add(rival);
        }
    }

    public static void RemoveRival(SharedRun run, Runner rival)
    {
        lock (Gate)
        {
            run.Rivals!.Remove(rival);
        }
    }

    private static bool IsInsideRival(Wait wait)
    {
        if (wait.Target.Rivals is not { Count: > 0 } rivals)
        {
            return false;
        }

        var frame = wait.Frame;
        while (frame is not null && !rivals.Contains(frame))
        {
            frame = frame.Parent;
        }

        return frame is not null || (wait.Thread is { } thread && rivals.Contains(thread));
    }
}
