namespace Benchmarks.Hits;

public class PlainHits
{
    private static readonly ConcurrentDictionary<int, long> ByInt = new();
    private static readonly ConcurrentDictionary<int, long> BySparseInt = new();
    private static readonly ConcurrentDictionary<(int, int), long> ByPair = new();
    private static readonly ConcurrentDictionary<string, long> ByText = new();

    private readonly int[] _dense = Keys.Dense();
    private readonly int[] _sparse = Keys.Sparse();

    [Row("Hit, `int` key", nameof(IntPeer), Target = 0.9)]
    [Benchmark(Operations = Keys.Count)]
    public long IntKey()
    {
        long sum = 0;
        foreach (var key in _dense)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long IntPeer()
    {
        long sum = 0;
        foreach (var key in _dense)
        {
            sum += Manual(key);
        }

        return sum;
    }

    [Row("Hit, sparse and negative `int` keys", nameof(SparsePeer))]
    [Benchmark(Operations = Keys.Count)]
    public long SparseKey()
    {
        long sum = 0;
        foreach (var key in _sparse)
        {
            sum += WovenSparse(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long SparsePeer()
    {
        long sum = 0;
        foreach (var key in _sparse)
        {
            sum += ManualSparse(key);
        }

        return sum;
    }

    [Row("Hit, `(int, int)`", nameof(PairPeer), Target = 0.8)]
    [Benchmark(Operations = Keys.Count)]
    public long PairKey()
    {
        long sum = 0;
        foreach (var key in _dense)
        {
            sum += Woven(key >> 5, key & 31);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long PairPeer()
    {
        long sum = 0;
        foreach (var key in _dense)
        {
            sum += Manual(key >> 5, key & 31);
        }

        return sum;
    }

    [Row("Hit, 22-character `string`", nameof(TextPeer), Target = 0.9)]
    [Benchmark(Operations = Keys.Count)]
    public long TextKey()
    {
        long sum = 0;
        foreach (var key in Keys.Texts)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long TextPeer()
    {
        long sum = 0;
        foreach (var key in Keys.Texts)
        {
            sum += Manual(key);
        }

        return sum;
    }

    [Row("Hit, a copy of that `string`", nameof(CopyPeer))]
    [Benchmark(Operations = Keys.Count)]
    public long CopyKey()
    {
        long sum = 0;
        foreach (var key in Keys.CopiedTexts)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Benchmark(Operations = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long CopyPeer()
    {
        long sum = 0;
        foreach (var key in Keys.CopiedTexts)
        {
            sum += Manual(key);
        }

        return sum;
    }

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize, MethodImpl(NoInlining)]
    private static long WovenSparse(int key) => key;

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int row, int column) => row + column;

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(string key) => key.Length;

    [MethodImpl(NoInlining)]
    private static long Manual(int key) => ByInt.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long ManualSparse(int key) => BySparseInt.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long Manual(int row, int column) =>
        ByPair.GetOrAdd((row, column), static key => key.Item1 + key.Item2);

    [MethodImpl(NoInlining)]
    private static long Manual(string key) => ByText.GetOrAdd(key, static key => key.Length);
}
