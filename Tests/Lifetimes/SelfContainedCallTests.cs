using System.Reflection;
using Memoize.CompilerServices;
using Memoize.Discovery;
using Tests.Keys;

namespace Tests.Lifetimes;

/// <summary><c>Lifetime = Call</c> on bodies that need no context. Counting runs shows what was shared.</summary>
public class SelfContainedCallTests
{
    private readonly Puzzles _puzzles = new();

    [Fact]
    public void The_fixtures_do_take_that_path()
    {
        var marked = typeof(Puzzles).GetMethods().Where(method => method.IsDefined(typeof(MemoizeAttribute))).ToList();

        Assert.NotEmpty(marked);
        Assert.All(marked, method =>
        {
            var closed = method.IsGenericMethod ? method.MakeGenericMethod(typeof(int)) : method;
            Assert.True(MethodFinder.Find(closed)!.Member.Has(MethodTraits.SelfContained), method.Name);
        });
    }

    [Fact]
    public void Each_problem_starts_clean()
    {
        _puzzles.Coins = [1, 5, 10, 25, 50];
        Assert.Equal(292, _puzzles.Ways(100, 0));

        _puzzles.Coins = [50, 25];
        Assert.Equal(3, _puzzles.Ways(100, 0));
    }

    [Fact]
    public void A_small_problem_after_a_large_one_finds_none_of_its_entries()
    {
        Assert.Equal((832_040, 31), Measure(() => _puzzles.Fib(30)));
        Assert.Equal((5, 6), Measure(() => _puzzles.Fib(5)));
        Assert.Equal((832_040, 31), Measure(() => _puzzles.Fib(30)));
    }

    [Fact]
    public void Static_and_generic_methods_recurse_through_the_cache()
    {
        int[] runs = [0];

        Assert.Equal(184_756, Puzzles.Paths(10, 10));
        Assert.Equal((193, 193), (Puzzles.Tribonacci<int>(10, runs), Puzzles.Tribonacci<string>(10, runs)));
        Assert.Equal(11 + 11, runs[0]);
    }

    [Fact]
    public void A_local_function_starts_clean_with_the_same_captures()
    {
        var runs = 0;
        var leaf = 1;
        Assert.Equal((1024, 11), (Double(10), runs));

        leaf = 3;
        Assert.Equal((3072, 22), (Double(10), runs));

        [Memoize(Lifetime = MemoLifetime.Call)]
        long Double(int n)
        {
            runs++;
            return n == 0 ? leaf : Double(n - 1) + Double(n - 1);
        }
    }

    [Fact]
    public void Mutual_recursion_keeps_both_calls_open()
    {
        // One run per step, and one more: both calls of Pong(19) are outermost calls of Pong.
        Assert.Equal((1L << 20, 21 + 1), Measure(() => _puzzles.Ping(20)));
    }

    [Fact]
    public void A_call_of_another_method_ends_while_the_outer_one_goes_on() =>
        Assert.Equal((1 + 1 + 2 + 3 + 5, 1 + 3 + 4 + 5 + 6), Measure(() => _puzzles.SumOfFibs(5)));

    [Fact]
    public void Objects_in_one_call_keep_their_entries_apart()
    {
        var other = new Puzzles { Neighbor = _puzzles, Coins = [1, 2, 3] };
        _puzzles.Neighbor = other;

        Assert.Equal((3L << 11, 6), Measure(() => _puzzles.Volley(11)));
        Assert.Equal((0, 6), Measure(() => other.Volley(11)));
    }

    [Fact]
    public void MaxSize_bounds_a_call_and_keeps_it_linear() =>
        Assert.Equal((75_025, 26), Measure(() => _puzzles.BoundedFib(25)));

    [Fact]
    public void An_exception_ends_the_call()
    {
        _puzzles.FailsAt = 10;
        Assert.Throws<FormatException>(() => _puzzles.Fib(12));

        Assert.Equal((34, 10), Measure(() => _puzzles.Fib(9)));
    }

    [Fact]
    public void An_exception_caught_inside_does_not_and_is_not_cached()
    {
        _puzzles.FailsAt = 99;

        Assert.Equal((1024, 11 + 10), Measure(() => _puzzles.Forgiving(10)));
    }

    [Fact]
    public void Running_out_of_stack_ends_the_call()
    {
        Assert.Throws<InsufficientExecutionStackException>(() => _puzzles.Depth(int.MaxValue));

        Assert.Equal((5, 6), Measure(() => _puzzles.Depth(5)));
        Assert.Equal((5, 6), Measure(() => _puzzles.Depth(5)));
    }

    [Fact]
    public async Task A_parallel_call_on_the_same_object_neither_waits_nor_shares()
    {
        _puzzles.Gate = 1;
        var held = Task.Factory.StartNew(
            () => _puzzles.Fib(10), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        SpinWait.SpinUntil(() => Volatile.Read(ref _puzzles.Gate) == 2 || held.IsCompleted);
        try
        {
            Assert.Equal((55, 11), Measure(() => _puzzles.Fib(10)));
        }
        finally
        {
            Volatile.Write(ref _puzzles.Gate, 0);
        }

        Assert.Equal((55, 22), (await held, _puzzles.Runs));
    }

    [Fact]
    public void Disable_reaches_the_whole_recursion()
    {
        using var disabled = Memo.Disable();

        Assert.Equal((55, 177), Measure(() => _puzzles.Fib(10)));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    public void The_thread_keeps_neither_results_nor_the_object(int failsAt)
    {
        var results = new List<WeakReference>();
        var owner = Garbage.Track(() =>
        {
            var puzzles = new Puzzles { FailsAt = failsAt };
            var made = new List<int[]>();
            Assert.Equal(failsAt > 0, Record.Exception(() => puzzles.Chain(3, made)) is FormatException);
            results.AddRange(made.Select(result => new WeakReference(result)));
            return puzzles;
        });

        Assert.Equal(4, results.Count);
        Assert.All(results.Append(owner), held => Assert.True(Garbage.IsCollected(held)));
    }

    private (long Result, int Runs) Measure(Func<long> call)
    {
        var before = _puzzles.Runs;
        return (call(), _puzzles.Runs - before);
    }
}
