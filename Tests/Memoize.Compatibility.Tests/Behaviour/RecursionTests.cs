namespace Compatibility.Behaviour;

public sealed class RecursionTests
{
    [FactOn(Builds.Weavers)]
    public void Recursive_calls_hit_the_cache()
    {
        Expect.Runs(31, 832_040, () => Recursion.Fibonacci(30));
        Expect.Runs(0, 6765, () => Recursion.Fibonacci(20));
        Expect.Runs(31, 832_040, () => Waits.Result(Recursion.FibonacciAsync(30)));
        Expect.Runs(168, 2_704_156, () => Recursion.Paths(12, 12));
    }

    [FactOn(Builds.Weavers)]
    public void Mutually_recursive_methods_fill_both_caches()
    {
        Expect.Runs(101, true, () => Recursion.IsEven(100));
        Expect.Runs(0, true, () => Recursion.IsOdd(51));
    }

    [FactOn(Builds.Weavers)]
    public void A_small_cache_keeps_what_a_recursion_used_last() =>
        Expect.Runs(31, 832_040, () => Recursion.Bounded(30));

    [FactOn(Builds.Weavers)]
    public void A_string_that_is_passed_down_is_in_the_key_of_every_level()
    {
        Assert.Equal(4, Recursion.Common("ABCBDAB", "BDCABA", 0, 0));
        Assert.InRange(Runs.Total, 7, 8 * 7);
        Expect.Runs(0, 4, () => Recursion.Common(new("ABCBDAB".AsSpan()), "BDCABA", 1, 0));
        Assert.Equal(1, Recursion.Common("ABCBDAB", "XXCXXX", 0, 0));
    }

    [FactOn(Builds.Weavers)]
    public void So_is_an_array()
    {
        int[] items = [1, 2, 3];
        Expect.Runs(4, 6, () => Recursion.Sum(items, 0));

        items[2] = 10;

        Expect.Runs(4, 13, () => Recursion.Sum(items, 0));
        Expect.Runs(0, 5, () => Recursion.Sum([1, 2, 3], 1));
    }

    [FactOn(Builds.Weavers)]
    public void Running_out_of_stack_throws_and_leaves_the_cache_usable()
    {
        Assert.IsType<InsufficientExecutionStackException>(OnSmallStack(() => Recursion.Deep(100_000)));
        Assert.Equal(55, Recursion.Deep(10));
    }

    [FactOn(Builds.Weavers)]
    public void GrowStack_continues_on_a_fresh_stack()
    {
        Assert.Equal(200_010_000L, OnSmallStack(() => Recursion.Growing(20_000)));
        Assert.Equal(12_502_500L, OnSmallStack(() => Waits.Result(Recursion.GrowingAsync(5000))));
        Assert.Equal(20_001, Memo.For(Recursion.Growing).Stats.Count);
    }

    private static object? OnSmallStack(Func<long> call)
    {
        object? result = null, error = null;
        var thread = new Thread(() => error = Record.Exception(() => result = call()), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        return error ?? result;
    }
}
