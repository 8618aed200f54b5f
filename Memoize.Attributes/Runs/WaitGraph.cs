namespace Memoize.Runs;

/// <summary>Refuses a wait that could never end. Only callers that meet another's run come here.</summary>
/// <remarks>
/// A wait holds up the frames around the caller and, if it blocks, every run on its thread. Those hold up whoever waits
/// for them, and so on. If that reaches the run that the caller wants, waiting would close a cycle. The search and the
/// new edge share one lock, so of two callers that close a cycle together, the second sees the first.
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
            var heldUp = new HashSet<Runner>();
            var unexplored = new Stack<Runner>();
            AddHeldUp(wait, heldUp, unexplored);
            if (heldUp.Overlaps(runners))
            {
                return WaitVerdict.OwnRun;
            }

            while (unexplored.Count > 0)
            {
                foreach (var other in unexplored.Pop().Waits ?? Enumerable.Empty<Wait>())
                {
                    AddHeldUp(other, heldUp, unexplored);
                }
            }

            if (heldUp.Overlaps(runners))
            {
                return WaitVerdict.Cycle;
            }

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

    private static void AddHeldUp(Wait wait, HashSet<Runner> heldUp, Stack<Runner> unexplored)
    {
        // A caller whose run has ended is about to wake, and holds up nothing.
        if (wait.Target.IsSettled)
        {
            return;
        }

        if (wait.Thread is { } thread && heldUp.Add(thread))
        {
            unexplored.Push(thread);
        }

        for (var frame = wait.Frame; frame is not null && heldUp.Add(frame); frame = frame.Parent)
        {
            unexplored.Push(frame);
        }
    }
}
