using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

public class ProofScaleTests
{
    [Theory]
    [InlineData("", 1)]
    [InlineData("_alias[0]++;", 0)]
    public void The_proof_reaches_the_end_of_a_chain_of_calls_that_no_stack_could_hold(string last, int proved)
    {
        const int Length = 10_000;
        var chain = Enumerable.Range(0, Length).Select(n => $"void G{n}(int[] b) => G{n + 1}(b);");
        var members = Proved.Recursion("int[]", "G0(a);", $"int[] _alias; void G{Length}(int[] b) {{ {last} }}");

        var build = new InProcessBuild($"class C {{ {members} {string.Concat(chain)} }}").Run();

        Assert.Equal((proved, 1 - proved), (build.Log.Count, build.Warnings.Count));
    }
}
