using AssemblyToProcess;
using AssemblyToProcess.Modern;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class LateWriteTests
{
    [Theory]
    [InlineData(nameof(LateWrites.ToAField))]
    [InlineData(nameof(LateWrites.ToAFieldThatALambdaReads))]
    [InlineData(nameof(LateWrites.ByACompoundAssignment))]
    [InlineData(nameof(LateWrites.ByASetter))]
    [InlineData(nameof(LateWrites.AfterASwitch))]
    [InlineData(nameof(LateWrites.ToAnOutArgument))]
    [InlineData(nameof(LateWrites.ByACalleeThatThenThrows))]
    [InlineData(nameof(LateWrites.ByACalleeThatCallsTheFunction))]
    [InlineData(nameof(LateWrites.ThroughARefLocal))]
    [InlineData(nameof(LateWrites.ThroughAReturnedRef))]
    [InlineData(nameof(LateWrites.ToOneOfTwoVariables))]
    [InlineData(nameof(LateWrites.ByAConstrainedCall))]
    [InlineData(nameof(LateWrites.InAnAsyncMethod))]
    public void A_write_that_ends_after_the_function_ran_gives_up_its_entries(string method) =>
        RunsBodies(2, 2, typeof(LateWrites).GetMethod(method)!.CreateDelegate<Func<int>>());

    [Fact]
    public void A_write_to_an_inline_array_gives_up_the_entries() => RunsBodies(2, 2, () => InlineArrays.WriteLate(1));
}
