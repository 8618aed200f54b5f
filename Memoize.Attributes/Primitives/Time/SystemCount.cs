#if NET
using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>The cheapest count that this system has. On Unix the runtime's tick count stops during sleep.</summary>
internal readonly struct SystemCount : ICoarseCount
{
    public long Ticks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => PosixClocks.HasCoarse ? PosixClocks.Read(PosixClocks.Coarse)
            : TickCountIncludesSleep ? Environment.TickCount64 * TimeSpan.TicksPerMillisecond
            : DateTime.UtcNow.Ticks;
    }

    // Later runtimes are not relied on to keep it so.
    private static bool TickCountIncludesSleep { get; } = OperatingSystem.IsWindows() && Environment.Version.Major <= 10;
}
#endif
