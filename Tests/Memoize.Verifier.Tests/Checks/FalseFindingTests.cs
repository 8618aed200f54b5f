using System.Runtime.InteropServices;
using Memoize.Verifier.Loading;

namespace Memoize.Verifier.Tests.Checks;

public class FalseFindingTests
{
    [Theory]
    [InlineData("System.Linq.dll", 1_000)]
    [InlineData("System.Text.Json.dll", 3_000)]
    [InlineData("System.Linq.Expressions.dll", 4_000)]
    [InlineData("System.Private.CoreLib.dll", 30_000)]
    [InlineData("Microsoft.VisualBasic.Core.dll", 1_000)]
    public void A_compilers_own_output_has_no_findings(string file, int leastMethods)
    {
        var path = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), file);

        var verification = InputAssembly.Examine(path, [], assembly => Verification.Of(assembly, everyMethod: true));

        Assert.Empty(verification.Findings);
        Assert.InRange(verification.CheckedMethods, leastMethods, int.MaxValue);
    }
}
