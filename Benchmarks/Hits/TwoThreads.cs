namespace Benchmarks.Hits;

/// <summary>The time per call on one thread, while a second thread makes the same calls.</summary>
public class TwoThreads
{
    // So many that starting the second thread takes under a hundredth of the time.
    private const int Passes = 2000;
    private const int Calls = Passes * Keys.Count;

    private readonly int[] _keys = Keys.Dense();

    [Row("Two threads on the same keys", nameof(Alone), Target = 1.2)]
    [Benchmark(Operations = Calls)]
    public long Shared() => BesideSecondThread(Pass);

    [Benchmark(Operations = Calls, Description = "one thread")]
    public long Alone() => Repeat(Pass);

    [Row("Two threads on the same keys, `MaxSize`", nameof(AloneBounded))]
    [Benchmark(Operations = Calls)]
    public long SharedBounded() => BesideSecondThread(BoundedPass);

    [Benchmark(Operations = Calls, Description = "one thread")]
    public long AloneBounded() => Repeat(BoundedPass);

    [Memoize, MethodImpl(NoInlining)]
    private static long Woven(int key) => key;

    [Memoize(MaxSize = 4 * Keys.Count), MethodImpl(NoInlining)]
    private static long WovenBounded(int key) => key;

    private static long Repeat(Func<long> pass) => Enumerable.Range(0, Passes).Sum(_ => pass());

    private static long BesideSecondThread(Func<long> pass)
    {
        var isDone = false;
        var second = new Thread(() =>
        {
            while (!Volatile.Read(ref isDone))
            {
                pass();
            }
        });
        second.Start();
        var sum = Repeat(pass);
        Volatile.Write(ref isDone, true);
        second.Join();
        return sum;
    }

    private long Pass()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += Woven(key);
        }

        return sum;
    }

    private long BoundedPass()
    {
        long sum = 0;
        foreach (var key in _keys)
        {
            sum += WovenBounded(key);
        }

        return sum;
    }
}
