using System.Runtime.CompilerServices;

namespace Memoize.Places;

/// <summary>A stretch of an async flow inside <c>Memo.Isolate</c> or <c>Memo.Disable</c>.</summary>
internal sealed class Region : IDisposable
{
    private static readonly AsyncLocal<Region?> Innermost = new();

    private readonly bool _disables;
    private Region? _outer = FirstOpen(Innermost.Value);
    private World? _isolation;
    private int _isEnded;

    private Region(World? isolation)
    {
        _isolation = isolation;
        _disables = isolation is null;
        Interlocked.Increment(ref OpenRegions.Count);
        Innermost.Value = this;
    }

    /// <summary>The innermost isolation of this flow, or the process.</summary>
    public static World CurrentWorld => Current(out _);

    public static Region Isolate(TimeProvider time) => new(new World(time));

    public static Region Disable() => new(null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static World Current(out bool isDisabled)
    {
        isDisabled = false;
        return OpenRegions.Count == 0 ? World.Process : Search(Innermost.Value, out isDisabled);
    }

    /// <summary>This flow's next world outward from <paramref name="inner"/>; null for the process.</summary>
    public static World? WorldAround(World inner)
    {
        if (inner == World.Process)
        {
            return null;
        }

        var region = Innermost.Value;
        while (region is not null && region._isolation != inner)
        {
            region = region._outer;
        }

        return Search(region?._outer, out _);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isEnded, 1) == 0)
        {
            // Timers and tasks may have captured this region, and must not keep its entries.
            Interlocked.Exchange(ref _isolation, null)?.End();
            _outer = FirstOpen(_outer);
            Interlocked.Decrement(ref OpenRegions.Count);
        }

        Innermost.Value = FirstOpen(Innermost.Value);
    }

    private static World Search(Region? innermost, out bool isDisabled)
    {
        isDisabled = false;
        World? world = null;
        for (var region = FirstOpen(innermost); region is not null; region = FirstOpen(region._outer))
        {
            isDisabled |= region._disables;
            world ??= region._isolation;
        }

        return world ?? World.Process;
    }

    private static Region? FirstOpen(Region? region)
    {
        while (region is not null && Volatile.Read(ref region._isEnded) != 0)
        {
            region = region._outer;
        }

        return region;
    }
}
