#if NET10_0_OR_GREATER
using System.Reflection;
using System.Runtime.CompilerServices;

#endif
namespace Memoize.Metrics;

/// <summary>Publishes the meter as soon as anybody could listen to it.</summary>
/// <remarks>
/// Making a meter takes several times as long as the rest of a process's first memoized call. Nobody can listen before
/// the assembly that defines meters is loaded, and .NET 10 loads that when a tool such as dotnet-counters attaches.
/// Older runtimes show such a tool nothing until a meter has been made.
/// </remarks>
internal static class MeterStarter
{
#if NET10_0_OR_GREATER
    private static int s_isArmed;

    public static void Arm()
    {
        if (Interlocked.Exchange(ref s_isArmed, 1) != 0)
        {
            return;
        }

        AppDomain.CurrentDomain.AssemblyLoad += OnLoad;

        // Compiled ahead of time, nothing is ever loaded. In a plugin, the handler would keep this library loaded.
        var isDue = !RuntimeFeature.IsDynamicCodeSupported || typeof(MeterStarter).IsCollectible;
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            isDue |= DefinesMeters(assembly);
        }

        if (isDue)
        {
            Start();
        }
    }

    private static void OnLoad(object? sender, AssemblyLoadEventArgs loaded)
    {
        if (DefinesMeters(loaded.LoadedAssembly))
        {
            Start();
        }
    }

    private static bool DefinesMeters(Assembly assembly) =>
        assembly.FullName?.StartsWith("System.Diagnostics.DiagnosticSource,", StringComparison.Ordinal) == true;

    private static void Start()
    {
        AppDomain.CurrentDomain.AssemblyLoad -= OnLoad;
        MemoMeter.EnsurePublished();
    }
#else
    public static void Arm() => MemoMeter.EnsurePublished();
#endif
}
