namespace Benchmarks.Hits;

/// <summary>The keys asked for equal the stored ones, but are other objects.</summary>
public class RecordHits
{
    private static readonly ConcurrentDictionary<Box, long> ByRecord = new();

    private readonly Box[] _keys = Boxes();

    public RecordHits() => Array.ForEach(Boxes(), key => _ = Woven(key) + Manual(key));

    [Row("Hit, a `record` of four `int`s", nameof(Peer))]
    [Benchmark(Operations = Keys.Count)]
    public long RecordKey()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long Peer()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += Manual(key);
        }

        return sum;
    }

    private static Box[] Boxes() => [.. Keys.Dense().Select(key => new Box(key >> 5, key & 31, key % 7, key % 11))];

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(Box key) => key.Width * key.Height;

    [MethodImpl(NoInlining)]
    private static long Manual(Box key) => ByRecord.GetOrAdd(key, static key => key.Width * key.Height);

    private sealed record Box(int X, int Y, int Width, int Height);
}
