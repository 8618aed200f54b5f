using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class FunctionTests
{
    [Fact]
    public void Each_call_of_the_enclosing_method_has_its_own_entries()
    {
        var runs = Runs.During(() => Assert.Equal(292, Functions.Ways([1, 5, 10, 25, 50], 100)));

        Assert.InRange(runs, 101, 6 * 151);
        Assert.Equal(51, Functions.Ways([1, 2], 100));
        RunsBodies(runs, 292, () => Functions.Ways([1, 5, 10, 25, 50], 100));
    }

    [Fact]
    public void Captured_variables_follow_a_grown_stack()
    {
        Assert.Equal(1, Functions.WaysOnAnyStack([1], 20_000, out var calls));
        Assert.Equal(40_001, calls);
    }

    [Fact]
    public void A_function_without_captures_has_one_cache()
    {
        Assert.Same(Functions.StaticLocal(1), Functions.StaticLocal(1));
        Assert.Same(Functions.StaticLambda()(1), Functions.StaticLambda()(1));
    }

    [Fact]
    public void Each_closure_of_a_lambda_has_its_own_entries()
    {
        var (addOne, addTwo) = (Functions.Adder(1), Functions.Adder(2));

        MissThenHit(11, () => addOne(10));
        MissThenHit(12, () => addTwo(10));
        Memo.For(addOne).Clear();
        Miss(11, () => addOne(10));
    }

    [Fact]
    public void A_lambda_recurses_through_its_cache() => RunsBodies(51, 12_586_269_025, () => Functions.LambdaFib(50));

    [Fact]
    public void Generic_functions_capture_generic_variables() =>
        RunsBodies(2, "a1Int32a1Int32a1String", () => Functions.GenericLocal("a"));

    [Fact]
    public void Key_may_name_a_static_local_function() => Assert.Equal(11 + 11 + 12, Functions.LocalKey(10));

    [Fact]
    public void A_function_that_captures_only_this_is_cached_on_the_instance()
    {
        var (twice, thrice) = (new Functions(2), new Functions(3));

        MissThenHit(10, () => twice.Scale(5));
        MissThenHit(15, () => thrice.Scale(5));
    }

    [Fact]
    public void A_function_that_captures_this_and_a_variable_is_cached_on_the_variable()
    {
        var twice = new Functions(2);

        Miss(22, () => twice.ScaleAndAdd(5, 1));
        Miss(24, () => twice.ScaleAndAdd(5, 2));
    }

    [Theory]
    [InlineData(nameof(Loops.BodyVariable))]
    [InlineData(nameof(Loops.ForVariable))]
    [InlineData(nameof(Loops.OutVariable))]
    [InlineData(nameof(Loops.ReadByAnotherFunction))]
    [InlineData(nameof(Loops.AssignedByTheFunctionToo))]
    [InlineData(nameof(Loops.AssignedByAnotherFunction))]
    [InlineData(nameof(Loops.InAnIterator))]
    [InlineData(nameof(Loops.AcrossEnumerations))]
    public void Each_iteration_has_its_own_entries(string loop) =>
        RunsBodies(3, [0, 2, 4], typeof(Loops).GetMethod(loop)!.CreateDelegate<Func<List<int>>>());

    [Theory]
    [InlineData(nameof(Reassignments.InAStraightLine))]
    [InlineData(nameof(Reassignments.InAnOuterStruct))]
    [InlineData(nameof(Reassignments.TwoClassesFurtherOut))]
    [InlineData(nameof(Reassignments.InAGenericOuterClass))]
    [InlineData(nameof(Reassignments.BesideAVariableThatOnlyTheFunctionAssigns))]
    [InlineData(nameof(Reassignments.InAFunctionThatIsCalledAgain))]
    [InlineData(nameof(Reassignments.InAnAsyncMethod))]
    [InlineData(nameof(Reassignments.InAnExceptionFilter))]
    [InlineData(nameof(Reassignments.InAMemberOfAStruct))]
    public void Assigning_a_captured_variable_gives_up_the_entries(string method) =>
        RunsBodies(3, [0, 2, 4], typeof(Reassignments).GetMethod(method)!.CreateDelegate<Func<List<int>>>());

    [Fact]
    public void Invalidate_reaches_a_lambda_whose_outer_variable_changes()
    {
        var add = Functions.AdderWithLateOffset(1, 2);
        Miss(13, () => add(10));

        Assert.True(Memo.Invalidate(() => add(10)));

        MissThenHit(13, () => add(10));
    }
}
