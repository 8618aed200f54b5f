using System.Runtime.CompilerServices;

namespace Memoize.Partitions;

/// <summary>A stretch of an async flow inside <c>Memo.Isolate</c> or <c>Memo.Disable</c>.</summary>
internal sealed class AmbientMode : IDisposable
{
    private static readonly AsyncLocal<AmbientMode?> Innermost = new();

    private readonly bool _disables;
    private AmbientMode? _outer = FirstOpen(Innermost.Value);
    private Isolation? _isolation;
    private int _isEnded;

    private AmbientMode(Isolation? isolation)
    {
        _isolation = isolation;
        _disables = isolation is null;
        Interlocked.Increment(ref OpenModes.Count);
        Innermost.Value = this;
    }

    /// <summary>The innermost isolation of this flow, or the process.</summary>
    public static Isolation Isolation => Current(out _);

    public static bool IsDisabled => Current(out var isDisabled) is not null && isDisabled;

    public static AmbientMode Isolate(TimeProvider time) => new(new Isolation(time));

    public static AmbientMode Disable() => new(null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Isolation Current(out bool isDisabled)
    {
        isDisabled = false;
        return OpenModes.Count == 0 ? Isolation.Process : Search(Innermost.Value, out isDisabled);
    }

    /// <summary>This flow's next isolation outward from <paramref name="inner"/>; null for the process.</summary>
    public static Isolation? IsolationAround(Isolation inner)
    {
        if (inner == Isolation.Process)
        {
            return null;
        }

        var mode = Innermost.Value;
        while (mode is not null && mode._isolation != inner)
        {
            mode = mode._outer;
        }

        return Search(mode?._outer, out _);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isEnded, 1) == 0)
        {
            // Timers and tasks may have captured this mode, and must not keep its entries.
            Interlocked.Exchange(ref _isolation, null)?.End();
            _outer = FirstOpen(_outer);
            Interlocked.Decrement(ref OpenModes.Count);
        }

        Innermost.Value = FirstOpen(Innermost.Value);
    }

    private static Isolation Search(AmbientMode? innermost, out bool isDisabled)
    {
        isDisabled = false;
        Isolation? isolation = null;
        for (var mode = FirstOpen(innermost); mode is not null; mode = FirstOpen(mode._outer))
        {
            isDisabled |= mode._disables;
            isolation ??= mode._isolation;
        }

        return isolation ?? Isolation.Process;
    }

    private static AmbientMode? FirstOpen(AmbientMode? mode)
    {
        while (mode is not null && Volatile.Read(ref mode._isEnded) != 0)
        {
            mode = mode._outer;
        }

        return mode;
    }
}
