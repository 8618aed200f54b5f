namespace AssemblyToProcess;

/// <summary>
/// Counts the runs of fixture bodies on the current thread, so that parallel tests do not disturb it.
/// </summary>
public static class Runs
{
    [ThreadStatic]
    private static int t_count;

    public static T Count<T>(T result)
    {
        t_count++;
        return result;
    }

    public static int During(Action action)
    {
        var before = t_count;
        action();
        return t_count - before;
    }
}
