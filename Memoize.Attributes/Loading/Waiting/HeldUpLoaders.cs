namespace Memoize.Loading;

/// <summary>One search of the <see cref="WaitGraph"/>: the loaders that a wait holds up, down to a level.</summary>
internal sealed class HeldUpLoaders(int floor)
{
    private readonly HashSet<Loader> _found = [];
    private readonly Stack<Loader> _unexplored = new();

    public bool Overlaps(Loader[] loaders) => _found.Overlaps(loaders);

    /// <summary>Adds the caller's thread and the contexts around it.</summary>
    public void Add(Wait wait)
    {
        // A caller whose load has ended is about to wake, and holds up nothing.
        if (wait.Target.IsSettled)
        {
            return;
        }

        TryAdd(wait.Stack);
        var context = wait.Context;
        while (TryAdd(context))
        {
            context = context!.Parent;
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
        foreach (var loader in _found)
        {
            loader.Level = floor;
        }
    }

    private bool TryAdd(Loader? loader)
    {
        if (loader is null || loader.Level < floor || !_found.Add(loader))
        {
            return false;
        }

        _unexplored.Push(loader);
        return true;
    }
}
