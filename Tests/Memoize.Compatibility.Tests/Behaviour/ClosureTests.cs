namespace Compatibility.Behaviour;

public sealed class ClosureTests
{
    [FactOn(Builds.Weavers)]
    public void A_function_without_variables_is_cached_like_a_method()
    {
        Closures first = new(10), second = new(20);

        Expect.Entries(() => Closures.StaticLambda()(1), () => Closures.StaticLocal(1), () => Closures.StaticLocal(2));
        Expect.Runs(2, (11, 11, 21), () => (first.CapturingThis(1), first.CapturingThis(1), second.CapturingThis(1)));
    }

    [FactOn(Builds.Weavers)]
    public void Each_call_of_the_enclosing_method_has_its_own_entries()
    {
        var (one, two) = (Closures.Adder(1), Closures.Adder(2));

        Expect.Runs(2, (11, 12, 11, 12), () => (one(10), two(10), one(10), two(10)));
    }

    [FactOn(Builds.Weavers)]
    public void A_recursive_local_function_hits_its_cache()
    {
        Assert.Equal(292, Closures.Ways([1, 5, 10, 25, 50], 100));
        Assert.InRange(Runs.Total, 100, 6 * 150);
        Assert.Equal(51, Closures.Ways([1, 2], 100));
    }

    [FactOn(Builds.Weavers)]
    public void Assigning_a_variable_gives_up_the_entries() => Expect.Runs(2, [6, 6, 8], () => Closures.Reassigned(3));

    [FactOn(Builds.Weavers)]
    public void So_does_assigning_a_variable_of_an_outer_scope()
    {
        var (get, assign) = Closures.Nested(100);

        Expect.Dropped(() => get(1), by: () => assign(200));
        Assert.Equal(211, get(1));
    }
}
