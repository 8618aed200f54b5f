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

    // Environment.TickCount64 ends in this function too, but its wrappers nearly double the time. It is zero except
    // on x64 Linux with glibc.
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
        return OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64
            && NativeLibrary.TryLoad("linux-vdso.so.1", out var kernel)
            && NativeLibrary.TryGetExport(kernel, "__vdso_clock_gettime", out var getTime)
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
