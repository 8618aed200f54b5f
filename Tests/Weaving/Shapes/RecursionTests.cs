using System.Globalization;
using System.Numerics;
using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class RecursionTests
{
    [Fact]
    public void Recursive_calls_hit_the_cache()
    {
        using var isolation = Memo.Isolate();

        RunsBodies(
            101, BigInteger.Parse("573147844013817084101", CultureInfo.InvariantCulture), () => Recursion.Fib(100));
        RunsBodies(869, Recursion.Fib(100).Sign, () => Recursion.Fib(969).Sign);
        Hit(Recursion.Fib(969), () => Recursion.Fib(968) + Recursion.Fib(967));
    }

    [Fact]
    public void Statistics_count_recursive_calls()
    {
        using var isolation = Memo.Isolate();
        for (var n = 0; n <= 15; n++)
        {
            Recursion.Fib(n);
        }

        Assert.Equal(new MemoStats(Hits: 28, Misses: 16, Evictions: 0, Count: 16), Memo.For(Recursion.Fib).Stats);
    }

    [Fact]
    public void Later_calls_compute_only_what_is_new()
    {
        RunsBodies(11, 3_628_800, () => Recursion.Factorial(10));
        RunsBodies(0, 120, () => Recursion.Factorial(5));
        RunsBodies(2, 479_001_600, () => Recursion.Factorial(12));
    }

    [Fact]
    public void Mutually_recursive_calls_hit_the_cache()
    {
        var runs = Runs.During(() => Assert.Equal(62, Recursion.Female(100)));

        Assert.Equal(Memo.For(Recursion.Female).Stats.Count + Memo.For(Recursion.Male).Stats.Count, runs);
        Assert.InRange(runs, 101, 202);
    }

    [Fact]
    public void A_ref_argument_is_written_back_from_a_grown_stack()
    {
        var calls = 0;

        Assert.Equal(2 * 450_015_000L, Recursion.Triangle(30_000, 2, ref calls));
        Assert.Equal(30_001, calls);
    }
}
