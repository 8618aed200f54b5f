namespace Fixtures;

/// <summary>Numbers the runs of all bodies, so that the same number twice means a hit.</summary>
/// <remarks>It calls nothing, so the weaver still finds its callers self-contained.</remarks>
public static class Runs
{
    public static int Total { get; private set; }

    public static int Next() => ++Total;

    public static T Count<T>(T result)
    {
        Total++;
        return result;
    }
}
