namespace Memoize.Runs;

/// <summary>One search of the <see cref="WaitGraph"/>: the runners that a wait holds up, down to a level.</summary>
internal sealed class HeldUpRunners(int floor)
{
    private readonly HashSet<Runner> _found = [];
    private readonly Stack<Runner> _unexplored = new();

    public bool Overlaps(Runner[] runners) => _found.Overlaps(runners);

    /// <summary>Adds the caller's thread and the frames around it.</summary>
    public void Add(Wait wait)
    {
        // A caller whose run has ended is about to wake, and holds up nothing.
        if (wait.Target.IsSettled)
        {
            return;
        }

        TryAdd(wait.Thread);
        var frame = wait.Frame;
        while (TryAdd(frame))
        {
            frame = frame!.Parent;
        }
    }

    public void AddTheirWaiters()
    {
        while (_unexplored.Count > 0)
        {
            foreach (var wait in _unexplored.Pop().Waits ?? Enumerable.Empty<Wait>())
            {
                Add(wait);
            }
        }
    }

    public void LowerToFloor()
    {
        foreach (var runner in _found)
        {
            runner.Level = floor;
        }
    }

    private bool TryAdd(Runner? runner)
    {
        if (runner is null || runner.Level < floor || !_found.Add(runner))
        {
            return false;
        }

        _unexplored.Push(runner);
        return true;
    }
}
