using AssemblyToProcess;

namespace Tests.Weaving.Shapes;

/// <summary>Checks a call's result together with how many fixture bodies it ran.</summary>
internal static class Expect
{
    public static void RunsBodies<T>(int runs, T expected, Func<T> call) =>
        Assert.Equal(runs, Runs.During(() => Assert.Equal(expected, call())));

    public static void Miss<T>(T expected, Func<T> call) => RunsBodies(1, expected, call);

    public static void Hit<T>(T expected, Func<T> call) => RunsBodies(0, expected, call);

    public static void MissThenHit<T>(T expected, Func<T> call)
    {
        Miss(expected, call);
        Hit(expected, call);
    }
}
