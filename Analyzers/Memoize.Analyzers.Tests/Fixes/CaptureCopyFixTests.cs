using Memoize.Analyzers.CodeFixes;

namespace Memoize.Analyzers.Tests.Fixes;

public class CaptureCopyFixTests
{
    private const string Apply = "[Memoize] int Apply(Func<int, int> f, int x) => f(x);";

    [Fact]
    public Task The_lambda_reads_a_copy_that_is_made_in_the_loop() => Scenario.CheckFix(
        new CaptureCopyFix(),
        $$"""
        class C
        {
            {{Apply}}

            void M(int k, int kCopy)
            {
                for (var i = 1; i <= 3; i++)
                    Apply({|MEMO112:x => x * i + i.GetHashCode()|}, 1);

                while (k < 9)
                {
                    var sum = Apply({|MEMO112:x => k|}, 1);
                    sum += Apply({|MEMO112:x => -k|}, 1);
                    k++;
                }
            }
        }
        """,
        $$"""
        class C
        {
            {{Apply}}

            void M(int k, int kCopy)
            {
                for (var i = 1; i <= 3; i++)
                {
                    var iCopy = i;
                    Apply(x => x * iCopy + iCopy.GetHashCode(), 1);
                }

                while (k < 9)
                {
                    var kCopy2 = k;
                    var sum = Apply(x => kCopy2, 1);
                    var kCopy3 = k;
                    sum += Apply(x => -kCopy3, 1);
                    k++;
                }
            }
        }
        """);

    [Theory]
    [InlineData("while (k < 9) _ = k++ + Apply({|MEMO112:x => k|}, 1);")]
    [InlineData("while (Apply({|MEMO112:x => k|}, 1) < 9) k++;")]
    [InlineData("int K() => k; for (; k < 9; k++) Apply({|MEMO112:x => k + K()|}, 1);")]
    [InlineData("Func<int, int> f = x => k; for (; k < 9; k++) Apply({|MEMO112:f|}, 1);")]
    [InlineData("for (; k < 9; k++) Apply({|MEMO112:x => new { k }.k|}, 1);")]
    [InlineData("for (; k < 9; k++) Apply({|MEMO112:x => k + this.k|}, 1);")]
    [InlineData("for (; k < 9; k++) Apply({|MEMO112:x => k + nameof(k).Length|}, 1);")]
    [InlineData("for (; this.k < 9; this.k++) Apply({|MEMO112:x => this.k|}, 1);")]
    public Task Code_whose_meaning_a_copy_could_change_is_left_alone(string code)
    {
        var source = $"class C {{ int k; {Apply} void M(int k) {{ {code} }} }}";
        return Scenario.CheckFix(new CaptureCopyFix(), source, source);
    }
}
