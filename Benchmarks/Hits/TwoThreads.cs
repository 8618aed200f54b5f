using Benchmarks.Reporting;

namespace Benchmarks.Hits;

/// <summary>The time per call on one thread, while a second thread makes the same calls.</summary>
public class TwoThreads
{
    private readonly int[] _keys = Keys.Dense();
    private Thread? _second;
    private volatile bool _isStopped;

    [GlobalSetup(Target = nameof(Shared))]
    public void StartPlainThread() => StartSecondThread(Shared);

    [GlobalSetup(Target = nameof(SharedBounded))]
    public void StartBoundedThread() => StartSecondThread(SharedBounded);

    [GlobalCleanup]
    public void Stop()
    {
        _isStopped = true;
        _second?.Join();
    }

    [Row("Two threads on the same keys", nameof(Alone), Target = 1.2)]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long Shared() => Alone();

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "one thread")]
    public long Alone()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += Woven(key);
        }

        return sum;
    }

    [Row("Two threads on the same keys, `MaxSize`", nameof(AloneBounded))]
    [Benchmark(OperationsPerInvoke = Keys.Count)]
    public long SharedBounded() => AloneBounded();

    [Benchmark(OperationsPerInvoke = Keys.Count, Description = "one thread")]
    public long AloneBounded()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += WovenBounded(key);
        }

        return sum;
    }

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize(MaxSize = 4 * Keys.Count), MethodImpl(NoInlining)]
    private static long WovenBounded(int key) => key;

    private void StartSecondThread(Func<long> calls)
    {
        _second = new Thread(() =>
        {
            while (!_isStopped)
            {
                calls();
            }
        });
        _second.Start();
    }
}
