using System.Diagnostics;
using System.Reflection;

namespace Benchmarks.Growth;

/// <summary>Times the first thing that this process does, with the loading and compiling that it causes.</summary>
internal static class FirstCallProcess
{
    public const string Switch = "--first-call";
    public const string WovenSide = "woven";
    public const string PeerSide = "peer";

    private const int Side = 10;

    public static int Run(string side)
    {
        var isWoven = side == WovenSide;
        var loaded = AppDomain.CurrentDomain.GetAssemblies();
        var start = Stopwatch.GetTimestamp();
        var paths = isWoven ? CallWoven() : CallManual();
        var end = Stopwatch.GetTimestamp();
        Report(Stopwatch.GetElapsedTime(start, end), paths, loaded);
        return 0;
    }

    // Compiling a method loads the types that it names. These three keep that out of the compiling of Run.
    [MethodImpl(NoInlining)]
    private static long CallWoven() => Woven.Paths(Side, Side);

    [MethodImpl(NoInlining)]
    private static long CallManual() => Manual.Paths(Side, Side);

    [MethodImpl(NoInlining)]
    private static void Report(TimeSpan time, long paths, Assembly[] loadedBefore)
    {
        if (loadedBefore.Contains(typeof(Memo).Assembly))
        {
            throw new InvalidOperationException("The library was loaded before the clock started.");
        }

        if (paths != CallManual())
        {
            throw new InvalidOperationException($"We answer {paths}, and the peer {CallManual()}.");
        }

        Console.WriteLine((long)time.TotalNanoseconds);
    }

    private static class Woven
    {
        [Memoize]
        public static long Paths(int x, int y) => x == 0 || y == 0 ? 1 : Paths(x - 1, y) + Paths(x, y - 1);
    }

    private static class Manual
    {
        private static readonly Dictionary<(int, int), long> Cache = [];

        public static long Paths(int x, int y)
        {
            if (Cache.TryGetValue((x, y), out var paths))
            {
                return paths;
            }

            return Cache[(x, y)] = x == 0 || y == 0 ? 1 : Paths(x - 1, y) + Paths(x, y - 1);
        }
    }
}
