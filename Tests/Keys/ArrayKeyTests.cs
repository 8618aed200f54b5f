using Memoize.CompilerServices;

namespace Tests.Keys;

/// <summary>Arrays of primitives are read in place, and must agree with the general rules.</summary>
public class ArrayKeyTests
{
    private int _runs;

    [Fact]
    public void Two_arrays_share_an_entry_exactly_when_the_general_rules_say_so()
    {
        double[] items = [0.0, -0.0, double.NaN];
        var pairs = items.SelectMany(_ => items, (first, second) => new[] { first, second });
        double[]?[] arrays = [null, [], .. items.Select(item => new[] { item }), .. pairs];

        foreach (var (a, b) in arrays.SelectMany(_ => arrays, (a, b) => (a, b?.ToArray())))
        {
            Assert.Equal(Key.Hits(new AnyKey<double[]?>(a), new(b)), Key.Hits(new ArrayKey<double>(a), new(b)));
        }
    }

    [Fact]
    public void An_array_of_another_run_time_type_has_its_own_entry()
    {
        Assert.Equal(typeof(int[]), TypeOf([1]));
        Assert.Equal(typeof(uint[]), TypeOf((int[])(object)new uint[] { 1 }));
        Assert.Equal(typeof(DayOfWeek[]), TypeOf((int[])(object)new[] { DayOfWeek.Monday }));
        Assert.Equal((null, typeof(int[])), (TypeOf(null), TypeOf([])));
        Assert.Equal(5, _runs);
    }

    [Fact]
    public void Changing_the_array_afterwards_is_harmless()
    {
        int[] items = [1, 2];
        TypeOf(items);
        items[0] = 9;

        TypeOf([1, 2]);
        Assert.Equal(1, _runs);
        TypeOf(items);
        Assert.Equal(2, _runs);
    }

    [Fact]
    public void Equal_arrays_are_stored_once()
    {
        var items = new long[100_000];
        var first = new ArrayKey<long>(items).Keep();

        var before = GC.GetAllocatedBytesForCurrentThread();
        var second = new ArrayKey<long>(items).Keep();

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
        Assert.True(first.Matches(second));
    }

    [Memoize]
    private Type? TypeOf(int[]? items)
    {
        _runs++;
        return items?.GetType();
    }
}
