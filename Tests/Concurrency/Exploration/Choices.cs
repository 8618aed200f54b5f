namespace Tests.Concurrency;

/// <summary>Runs a deterministic scenario once for every way in which its choices can go, depth first.</summary>
internal sealed class Choices
{
    private readonly List<(int Taken, int Count)> _path = [];
    private int _position;

    /// <summary>Returns the number of paths.</summary>
    public static int Explore(Action<Choices> scenario)
    {
        var choices = new Choices();
        var paths = 0;
        do
        {
            paths++;
            scenario(choices);
        }
        while (choices.TryAdvance());

        return paths;
    }

    public T Pick<T>(IReadOnlyList<T> options)
    {
        if (_position == _path.Count)
        {
            _path.Add((0, options.Count));
        }

        var (taken, count) = _path[_position++];
        Assert.True(count == options.Count, "The scenario is not deterministic.");
        return options[taken];
    }

    private bool TryAdvance()
    {
        _position = 0;
        var last = _path.FindLastIndex(choice => choice.Taken + 1 < choice.Count);
        _path.RemoveRange(last + 1, _path.Count - last - 1);
        if (last >= 0)
        {
            _path[last] = (_path[last].Taken + 1, _path[last].Count);
        }

        return last >= 0;
    }
}
