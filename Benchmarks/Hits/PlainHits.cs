using Benchmarks.Reporting;

namespace Benchmarks.Hits;

public class PlainHits
{
    private static readonly ConcurrentDictionary<int, long> ByInt = new();
    private static readonly ConcurrentDictionary<(int, int), long> ByPair = new();
    private static readonly ConcurrentDictionary<string, long> ByText = new();

    private readonly int[] _dense = Keys.Dense();
    private readonly int[] _sparse = Keys.Sparse();
    private readonly string[] _texts = Keys.Texts();

    [Row("Hit, `int` key", nameof(IntPeer), Target = 0.9)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long IntKey() => Calls.Sum(_dense, static key => Woven(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long IntPeer() => Calls.Sum(_dense, static key => Manual(key));

    [Row("Hit, sparse and negative `int` keys", nameof(SparsePeer))]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long SparseKey() => Calls.Sum(_sparse, static key => Woven(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long SparsePeer() => Calls.Sum(_sparse, static key => Manual(key));

    [Row("Hit, `(int, int)`", nameof(PairPeer), Target = 0.8)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long PairKey() => Calls.Sum(_dense, static key => Woven(key >> 5, key & 31));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long PairPeer() => Calls.Sum(_dense, static key => Manual(key >> 5, key & 31));

    [Row("Hit, 22-character `string`", nameof(TextPeer), Target = 0.9)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long TextKey() => Calls.Sum(_texts, static key => Woven(key));

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "`ConcurrentDictionary`")]
    public long TextPeer() => Calls.Sum(_texts, static key => Manual(key));

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int row, int column) => row + column;

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(string key) => key.Length;

    [MethodImpl(NoInlining)]
    private static long Manual(int key) => ByInt.GetOrAdd(key, static key => key);

    [MethodImpl(NoInlining)]
    private static long Manual(int row, int column) =>
        ByPair.GetOrAdd((row, column), static key => key.Item1 + key.Item2);

    [MethodImpl(NoInlining)]
    private static long Manual(string key) => ByText.GetOrAdd(key, static key => key.Length);
}
