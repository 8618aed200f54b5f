using Benchmarks.Reporting;

namespace Benchmarks.Hits;

/// <summary>The time per call on one thread, while a second thread makes the same calls.</summary>
public class TwoThreads
{
    private readonly int[] _keys = Keys.Dense();
    private volatile bool _isStopped;

    [GlobalSetup(Target = nameof(Shared))]
    public void StartPlainThread() => StartSecondThread(Shared);

    [GlobalSetup(Target = nameof(SharedBounded))]
    public void StartBoundedThread() => StartSecondThread(SharedBounded);

    [GlobalCleanup]
    public void Stop() => _isStopped = true;

    [Row("Two threads on the same keys", nameof(Alone), Target = 1.2)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Shared() => Alone();

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "one thread")]
    public long Alone() => Calls.Sum(_keys, static key => Woven(key));

    [Row("Two threads on the same keys, `MaxSize`", nameof(AloneBounded))]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long SharedBounded() => AloneBounded();

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "one thread")]
    public long AloneBounded() => Calls.Sum(_keys, static key => WovenBounded(key));

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize(MaxSize = 4 * Keys.Count), MethodImpl(NoInlining)]
    private static long WovenBounded(int key) => key;

    private void StartSecondThread(Func<long> calls) => new Thread(() =>
    {
        while (!_isStopped)
        {
            calls();
        }
    })
    { IsBackground = true }.Start();
}
