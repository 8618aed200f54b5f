using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;

namespace Memoize.Verifier.Tests.Checks;

/// <summary>Faults in the code that keys <c>a</c> and <c>b</c> of <c>Common(a, b, i, j)</c> once.</summary>
public class ReuseFaultTests : Tampering
{
    private readonly MethodDefinition _stub;
    private readonly MethodDefinition _miss;

    public ReuseFaultTests()
    {
        (_stub, _miss) = (Method("Common"), Cached("Common").Miss!);
        _stub.Body.SimplifyMacros();
        _miss.Body.SimplifyMacros();
    }

    // Instance, a, b, null, null, out key, TryReuse
    private Instruction[] Reuse => EndingAt(CallTo(_stub, "TryReuse"));

    // key, Instance, a, b, null, null, Pin
    private Instruction[] Pin => EndingAt(CallTo(_miss, "Pin"));

    [Fact]
    public void Swapped_references_in_the_stub_are_found()
    {
        Swap(Reuse[1], Reuse[2]);
        AssertFound(Rule.Cache, "TryReuse is given (b, a), but the UnchangedKey holds (a, b)");
    }

    [Fact]
    public void A_reference_that_the_stub_does_not_compare_is_found()
    {
        Rewrite(Reuse[2], Ldnull);
        AssertFound(Rule.Cache, "TryReuse is given (a), but");
    }

    [Fact]
    public void A_reference_in_the_wrong_place_is_found()
    {
        Swap(Reuse[2], Reuse[3]);
        AssertFound(Rule.Cache, "TryReuse is given (a, null, b), but");
    }

    [Fact]
    public void Swapped_parts_of_the_unchanged_key_are_found()
    {
        Swap(Loads(0)[1], Loads(1)[1]);
        AssertFound(Rule.Cache, "the UnchangedKey holds (b, a)");
    }

    [Fact]
    public void A_parameter_that_is_only_compared_is_not_in_the_key()
    {
        Rewrite(Loads(1)[1], Ldnull);
        AssertFound(Rule.Cache, "the key leaves out the parameter 'b'");
    }

    [Fact]
    public void Swapped_references_in_the_miss_path_are_found()
    {
        Swap(Pin[2], Pin[3]);
        AssertFound(Rule.Cache, "Pin is given (b, a), but the UnchangedKey holds (a, b)");
    }

    [Fact]
    public void Arguments_that_are_swapped_on_the_way_to_the_miss_path_are_found()
    {
        Swap(Loads(0)[^1], Loads(1)[^1]);
        AssertFound(Rule.Cache, "Pin is given (b, a)");
    }

    [Fact]
    public void Reuse_under_another_name_is_found()
    {
        Rewrite(Reuse[0], Ldnull);
        AssertFound(Rule.Cache, "TryReuse is not given the method's own Instance");
    }

    [Fact]
    public void A_pin_under_another_name_is_found()
    {
        Pin[1].Operand = Cached("Square").Class.Fields[0];
        AssertFound(Rule.Cache, "Pin is not given the method's own Instance");
    }

    [Fact]
    public void A_pin_of_another_key_is_found()
    {
        _miss.Body.Variables.Add(new(_miss.Parameters[^1].ParameterType));
        Rewrite(Pin[0], Ldloc, _miss.Body.Variables[^1]);
        AssertFound(Rule.Cache, "Pin is given another key than Begin");
    }

    [Fact]
    public void An_inverted_answer_about_reuse_is_found()
    {
        Invert(Reuse[^1].Next);
        AssertFound(Rule.Cache, "no key to reuse, none is made");
    }

    [Fact]
    public void An_unchanged_key_that_is_dropped_is_found()
    {
        Rewrite(CallTo(_stub, "Of").Next, Pop);
        AssertFound(Rule.Cache, "the UnchangedKey is no part of the key");
    }

    [Theory]
    [InlineData("before Begin")]
    [InlineData("after a failed Begin")]
    [InlineData("after the body")]
    public void A_pin_in_the_wrong_place_is_found(string place)
    {
        var code = _miss.Body.Instructions;
        var index = place switch
        {
            "before Begin" => 0,
            "after a failed Begin" => code.IndexOf(CallTo(_miss, "get_Result")),
            _ => code.IndexOf(CallTo(_miss, "Complete")),
        };
        foreach (var original in Pin)
        {
            code.Insert(index, Create(Nop));
            Rewrite(code[index++], original.OpCode, original.Operand);
        }

        var finding = Assert.Single(Verify(Save()));
        Assert.Equal(
            (Rule.Cache, "Pin is not between a successful Begin and the body"), (finding.Rule, finding.Message));
    }

    [Fact]
    public void A_missing_pin_is_found()
    {
        Array.ForEach(Pin, instruction => Rewrite(instruction, Nop));
        AssertFound(Rule.Cache, "the body starts without a Pin");
    }

    [Fact]
    public void A_pin_that_the_stub_never_asks_for_is_found()
    {
        var reuse = Reuse;
        Array.ForEach(reuse, instruction => Rewrite(instruction, Nop));
        Rewrite(reuse[^1], Ldc_I4_0);
        AssertFound(Rule.Cache, "the stub never reuses their key");
    }

    private static Instruction[] EndingAt(Instruction call, int count = 7) =>
        count == 0 ? [] : [.. EndingAt(call.Previous, count - 1), call];

    private static void Swap(Instruction first, Instruction second) =>
        (first.OpCode, first.Operand, second.OpCode, second.Operand) =
            (second.OpCode, second.Operand, first.OpCode, first.Operand);

    // For TryReuse, for the UnchangedKey, and for the miss path.
    private Instruction[] Loads(int parameter) =>
        [.. _stub.Body.Instructions.Where(at => at.Operand == _stub.Parameters[parameter])];
}
