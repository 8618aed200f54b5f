using System.Diagnostics;
using System.Reflection;

namespace Benchmarks.Harness;

/// <summary>Takes the turns of one benchmark method.</summary>
internal sealed class Benchmark(object instance, MethodInfo method, Meter meter)
{
    private static readonly TimeSpan RepeatedTurn = TimeSpan.FromMilliseconds(3);

    private readonly MethodInvoker _invoker = MethodInvoker.Create(method);
    private readonly int _operations = method.GetCustomAttribute<BenchmarkAttribute>()?.Operations ?? 1;

    /// <summary>What the last timed call returned.</summary>
    public object? Answer { get; private set; }

    public Cost TakeTurn() => meter switch
    {
        Meter.Repeated => Time(RepeatedTurn),
        Meter.FromEmpty => TimeFromEmpty(),
        Meter.OwnTime => new Cost((double)Call()!, Bytes: 0),
        _ => new Cost(Nanoseconds: 0, (double)Call()!),
    };

    private Cost TimeFromEmpty()
    {
        Memo.ClearAll();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return Time(TimeSpan.Zero);
    }

    private Cost Time(TimeSpan atLeast)
    {
        var allocated = GC.GetTotalAllocatedBytes(precise: true);
        var start = Stopwatch.GetTimestamp();
        double operations = 0;
        TimeSpan elapsed;
        do
        {
            Answer = Call();
            operations += _operations;
            elapsed = Stopwatch.GetElapsedTime(start);
        }
        while (elapsed < atLeast);

        allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;
        return new Cost(elapsed.TotalNanoseconds / operations, allocated / operations);
    }

    private object? Call() => _invoker.Invoke(instance) switch
    {
        ValueTask<long> pending => pending.AsTask().GetAwaiter().GetResult(),
        var answer => answer,
    };
}
