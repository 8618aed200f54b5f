using Memoize.Verifier.Weaving;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Tests.Commands;

public class VerifyCommandTests : Tampering
{
    [Fact]
    public void A_sound_assembly_gets_one_line_and_exit_0()
    {
        var run = Tool.Run("verify", Original);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"^.+\.dll: sound \(\d+ memoized members, \d+ methods checked\)\n$", run.Output);
    }

    [Fact]
    public void A_finding_names_its_line_method_and_offset_and_exits_with_1()
    {
        var run = Tool.Run("verify", WithStringForLong(), Original, "-r", AppContext.BaseDirectory);

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(
            @"Specimen\.cs\(7\): error type: Memoize\.Verifier\.Tests\.Specimens\.Specimen\..*Fib.*\(int\) IL_0005: " +
            @"ret needs long, but the stack holds string\n.*: 1 finding \(.*\n.*: sound \(",
            run.Output);
    }

    [Fact]
    public void Json_holds_the_same_finding()
    {
        var run = Tool.Run("verify", WithStringForLong(), "--json", "-r", AppContext.BaseDirectory);

        var finding = Assert.Single(Assert.Single(run.Json)!["findings"]!.AsArray())!;
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(("type", 5, 7), ((string?)finding["rule"], (int?)finding["offset"], (int?)finding["line"]));
    }

    [Fact]
    public void Without_symbols_a_finding_starts_with_the_assembly()
    {
        var path = WithStringForLong();
        File.Delete(Path.ChangeExtension(path, ".pdb"));

        var run = Tool.Run("verify", path, "-r", AppContext.BaseDirectory);

        Assert.StartsWith($"{path}: error type: ", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_all_looks_at_methods_that_the_weaver_left_alone()
    {
        Prepend(Method("Unmarked"), Instruction.Create(OpCodes.Pop));
        string[] arguments = ["verify", Save(), "-r", AppContext.BaseDirectory];

        Assert.Equal((0, 1), (Tool.Run(arguments).ExitCode, Tool.Run([.. arguments, "--all"]).ExitCode));
    }

    [Fact]
    public void An_unwoven_assembly_is_told_how_to_turn_weaving_on()
    {
        using var folder = new ScratchFolder();
        using var unwoven = ModuleDefinition.CreateModule("Unwoven", ModuleKind.Dll);
        var method = new MethodDefinition("Marked", MethodAttributes.Static, unwoven.TypeSystem.Void);
        method.CustomAttributes.Add(new(unwoven.ImportReference(Cached("Fib").Stub!.Mark()!.Constructor)));
        unwoven.Types[0].Methods.Add(method);
        unwoven.Write(folder.PathOf("Unwoven.dll"));

        var run = Tool.Run("verify", folder.PathOf("Unwoven.dll"));

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("error unwoven: .*Marked.*Memoize.Fody package.*FodyWeavers.xml.*Enabled=\"false\"", run.Output);
    }

    private string WithStringForLong()
    {
        Prepend(Cached("Fib").Body!, Instruction.Create(OpCodes.Ldstr, "text"), Instruction.Create(OpCodes.Ret));
        return Save();
    }
}
