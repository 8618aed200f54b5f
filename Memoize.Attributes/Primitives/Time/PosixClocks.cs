using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Primitives;

/// <summary>The clocks of Linux and macOS that go on while the machine sleeps, which .NET does not offer.</summary>
internal static class PosixClocks
{
    /// <summary>Linux's <c>CLOCK_BOOTTIME</c>.</summary>
    public const int BootTime = 7;

    /// <summary>Linux's <c>CLOCK_REALTIME_COARSE</c>. There is no coarse form of the boot time.</summary>
    public const int Coarse = 5;

    private const int MonotonicRawOfMacOS = 4;

    /// <summary>
    /// The clock that counts sleep and cannot be set, if there is one. In 32 bits the C libraries disagree on the size
    /// of a <see cref="TimeSpec"/>.
    /// </summary>
    public static readonly int? Steady =
        IntPtr.Size != 8 ? null
        : IsLinux && Answers(BootTime) ? BootTime
        : IsMacOS && Answers(MonotonicRawOfMacOS) ? MonotonicRawOfMacOS
        : null;

    public static readonly bool HasCoarse = Steady == BootTime && Answers(Coarse);

#if NET
    // RuntimeInformation would load another assembly.
    private static bool IsLinux => OperatingSystem.IsLinux() || OperatingSystem.IsAndroid();

    private static bool IsMacOS => OperatingSystem.IsMacOS();
#else
    private static bool IsLinux => RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    private static bool IsMacOS => RuntimeInformation.IsOSPlatform(OSPlatform.OSX);
#endif

    /// <summary>The time in ticks, on a clock that is known to answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    public static unsafe long Read(int clock)
    {
        TimeSpec time;
        _ = GetTime(clock, &time);
        return (time.Seconds * TimeSpan.TicksPerSecond) + ((uint)time.Nanoseconds / 100);
    }

    private static unsafe bool Answers(int clock)
    {
        try
        {
            TimeSpec time;
            return GetTime(clock, &time) == 0;
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    // As the runtime does for its tick count: the call takes nanoseconds, and never blocks.
#if NET
    [SuppressGCTransition]
#endif
    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern unsafe int GetTime(int clock, TimeSpec* time);

    private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
}
