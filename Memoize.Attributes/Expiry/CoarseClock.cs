using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
#endif

namespace Memoize.Expiry;

/// <summary>
/// A cheap monotonic count that may lag by a scheduler tick. Where there is none, no deadline looks far off.
/// </summary>
internal static unsafe class CoarseClock
{
#if NET
    private const int MonotonicCoarse = 6;

    // Environment.TickCount64 reads the same clock on Linux, but its wrappers nearly double the time.
    private static readonly nint GetTime = FindGetTime();

    [SkipLocalsInit]
    public static long Milliseconds
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (GetTime == 0)
            {
                return Environment.TickCount64;
            }

            TimeSpec time;
            Read(GetTime, &time);
            return (time.Seconds * 1000) + ((uint)time.Nanoseconds / 1_000_000);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Read(nint getTime, TimeSpec* time) =>
        ((delegate* unmanaged[Cdecl, SuppressGCTransition]<int, TimeSpec*, int>)getTime)(MonotonicCoarse, time);

    private static nint FindGetTime()
    {
        TimeSpec time;
        return OperatingSystem.IsLinux() && Environment.Is64BitProcess
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "clock_gettime", out var getTime)
            && Read(getTime, &time) == 0
                ? getTime
                : 0;
    }

    private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
#else
    public static long Milliseconds
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => long.MaxValue;
    }
#endif
}
