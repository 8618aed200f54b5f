using Mono.Cecil;
using Mono.Cecil.Cil;
using Tests.Weaving.Harness;
using Xunit.Sdk;

namespace Tests.Verifying;

public sealed class WriterFaultTests
{
    private static readonly InProcessBuild Build = new("""
        class C
        {
            [Memoize] int Price(int id) => id;
            [Memoize] int Other(int id) => id;
            [Invalidates(nameof(Price))] void Write(int id) => Console.Write(id);
        }
        """)
    { Symbols = Symbols.None };

    [Theory]
    [InlineData("returns", "can return without dropping")]
    [InlineData("throws", "can throw without dropping")]
    [InlineData("names another", "does not drop the entries of Price")]
    [InlineData("unwoven", "marked [Invalidates], but not woven")]
    public async Task A_planted_fault_is_found(string fault, string finding)
    {
        using var resolver = new ReferenceResolver();
        using var module = (fault == "unwoven" ? Build.Compile() : Build.Run().Image).Read(resolver);
        var methods = module.GetType("C").Methods;
        var code = methods.Single(method => method.Name == "Write").Body.Instructions;
        var ends = code.Where(at => at.Operand is MethodReference { Name: "End" }).ToList();
        if (fault is "returns" or "throws")
        {
            var end = ends[fault == "throws" ? 0 : 1];
            (end.OpCode, end.Operand) = (OpCodes.Pop, null);
        }
        else if (fault == "names another")
        {
            code.First(at => at.OpCode == OpCodes.Ldtoken).Operand = methods.Single(method => method.Name == "Other");
        }

        var image = AssemblyImage.Write(module, Symbols.None);

        var failure = await Assert.ThrowsAnyAsync<XunitException>(() => VerifierTool.AssertSound([image]));
        Assert.Contains(finding, failure.Message);
    }
}
