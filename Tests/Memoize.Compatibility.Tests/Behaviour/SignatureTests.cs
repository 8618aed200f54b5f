namespace Compatibility.Behaviour;

public sealed class SignatureTests
{
    [FactOn(Builds.Weavers)]
    public void An_optional_argument_is_the_same_as_its_default() =>
        Expect.OneEntry(() => Parameters.Optional(), () => Parameters.Optional(42));

    [FactOn(Builds.Weavers)]
    public void Read_only_references_count_by_value()
    {
        Point first = new(1, 2), same = first, other = new(1, 3);

        Expect.OneEntry(() => Parameters.ReadOnly(1, in first), () => Parameters.ReadOnly(1, in same));
        Expect.Entries(() => Parameters.ReadOnly(1, in other), () => Parameters.ReadOnly(2, in first));
    }

    [FactOn(Builds.Weavers)]
    public void Out_values_are_replayed()
    {
        Expect.Runs(1, (false, 3, "1"), Divide);
        Expect.Runs(0, (false, 3, "1"), Divide);
        Expect.Entries(() => OnlyOut(1), () => OnlyOut(2));

        static (bool, int, string) Divide() => (Parameters.Divide(7, 2, out var whole, out var rest), whole, rest);

        static int OnlyOut(int x)
        {
            Parameters.OnlyOut(x, out var run);
            return run;
        }
    }

    [FactOn(Builds.Weavers)]
    public void A_body_that_throws_leaves_the_out_variable_as_it_was()
    {
        var quotient = 5;

        Assert.Throws<DivideByZeroException>(() => Parameters.Divide(1, 0, out quotient, out _));
        Assert.Equal(5, quotient);
    }

    [FactOn(Builds.Weavers)]
    public unsafe void Only_a_miss_passes_a_reference_or_a_pointer_to_the_body()
    {
        var misses = 0;

        Assert.Equal((11, 11), (Parameters.Counted(10, ref misses), Parameters.Counted(10, ref misses)));
        Assert.Equal((12, 12), (Parameters.Pointer(10, &misses), Parameters.Pointer(10, &misses)));
        Assert.Equal(2, misses);
    }

    [FactOn(Builds.Weavers)]
    public void Null_and_wide_results_are_kept()
    {
        Expect.Runs(2, (null, (4L, 0.5m, "2")), () => (Results.Null(1), Results.Wide(2)));
        Expect.Runs(0, (null, (4L, 0.5m, "2")), () => (Results.Null(1), Results.Wide(2)));
    }

    [FactOn(Builds.Weavers)]
    public void An_exception_reaches_the_caller_and_is_not_kept()
    {
        var error = Assert.Throws<DivideByZeroException>(() => Results.Inverse(0));
        Assert.Throws<DivideByZeroException>(() => Results.Inverse(0));

        Assert.Equal(2, Runs.Total);
        Assert.Contains("Inverse$Body", error.StackTrace);
    }

    [FactOn(Builds.Weavers)]
    public async Task Copy_gives_every_caller_its_own_result()
    {
        for (var round = 0; round < 3; round++)
        {
            List<int>[] lists =
                [Results.Copied(7), Results.CopiedWithOut(7, out var run), await Results.CopiedAsync(7)];

            Assert.All(lists, list => Assert.Equal([7], list));
            Assert.Equal((2, 3), (run, Runs.Total));
            Array.ForEach(lists, list => list.Clear());
        }
    }
}
