using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// Turns a coarse count, which is cheap to read, into a time that a precise clock has not reached. The count goes on
/// while the machine sleeps, but may be the wall clock's, which can be set. So there is a bound only while the count is
/// shortly after the last alignment.
/// </summary>
/// <remarks>
/// A reader takes the start, the lead and the count, in that order, and a writer stores the lead before the start. So a
/// lead is never older than its start, nor newer than the count. An old start with the lead from after the count was set
/// back gives no bound, or a higher one.
/// </remarks>
internal struct ClockBound
{
    /// <summary>More than the count can lag, and drift between two alignments.</summary>
    private const long Margin = 64 * TimeSpan.TicksPerMillisecond;

    private const long Tolerance = Margin / 3;

    private const long LongestGap = 100 * TimeSpan.TicksPerMillisecond;

    private long _start;
    private long _lead;
    private SpinGate _gate;

    /// <summary>To be read before an alignment's readings, so that a late one cannot undo a newer one.</summary>
    public int Version => _gate.Version;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read<TCount>(TCount source)
        where TCount : ICoarseCount
    {
        var start = Volatile.Read(ref _start);
        var lead = Volatile.Read(ref _lead);
        var count = source.Ticks;
        return (ulong)(count - start) <= LongestGap ? count + lead : Clock.Never;
    }

    /// <summary>Takes a count, and the precise time from just after it.</summary>
    public void Align(int version, long count, long now)
    {
        // Hits read these fields, so they are written only when they are off.
        var lead = now - count + Margin;
        var isOff = count - Volatile.Read(ref _start) is < 0 or > Tolerance
            || Math.Abs(lead - Volatile.Read(ref _lead)) > Tolerance;
        if (isOff && _gate.TryEnter(version))
        {
            Volatile.Write(ref _lead, lead);
            Volatile.Write(ref _start, count);
            _gate.Exit();
        }
    }
}
