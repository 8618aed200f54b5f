using System.Runtime.InteropServices;

namespace Benchmarks.Hits;

public class ContentHits
{
    private const string PeerName = "`ConcurrentDictionary` with a content comparer";

    private static readonly ConcurrentDictionary<int[], long> ByContent = new(new ContentComparer());

    private readonly int[][] _arrays = [.. Keys.Dense().Select(key => Enumerable.Range(key, 8).ToArray())];

    [Row("Hit, `int[8]`", nameof(Peer))]
    [Benchmark(Operations = Keys.Count)]
    public long ArrayKey()
    {
        long sum = 0;
        foreach (var key in _arrays)
        {
            sum += OfArray(key);
        }

        return sum;
    }

    [Row("Hit, span of 8 `int`s", nameof(Peer))]
    [Benchmark(Operations = Keys.Count)]
    public long SpanKey()
    {
        long sum = 0;
        foreach (var key in _arrays)
        {
            sum += OfSpan(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = PeerName)]
    public long Peer()
    {
        long sum = 0;
        foreach (var key in _arrays)
        {
            sum += Manual(key);
        }

        return sum;
    }

    [Memoize, MethodImpl(NoInlining)]
    private static long OfArray(int[] key) => key[0];

    [Memoize, MethodImpl(NoInlining)]
    private static long OfSpan(ReadOnlySpan<int> key) => key[0];

    [MethodImpl(NoInlining)]
    private static long Manual(int[] key) => ByContent.GetOrAdd(key, static key => key[0]);

    private sealed class ContentComparer : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] key)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(key.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
