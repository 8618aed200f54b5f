using Mono.Cecil;
using Mono.Cecil.Cil;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;

namespace Memoize.Verifier.Tests.Checks;

public abstract class ControlFlowFaultTests(Subject subject) : Tampering(subject)
{
    private MethodDefinition Miss => Cached("Fib").Miss!;

    private Instruction Exit => Miss.Body.Instructions.First(at => at.Family() == "leave");

    [Fact]
    public void A_branch_into_the_middle_of_an_instruction_is_found()
    {
        Prepend(Miss, Create(Br, Dangling(2)));
        AssertFound(Rule.Branch, "where no instruction starts");
    }

    [Fact]
    public void Running_off_the_end_is_found()
    {
        Rewrite(Miss.Body.Instructions[^1], Pop);
        AssertFound(Rule.Branch, "runs off the end");
    }

    [Fact]
    public void A_plain_branch_out_of_a_try_block_is_found()
    {
        Exit.OpCode = Br;
        AssertFound(Rule.Region, "br may not take control out of the try block");
    }

    [Fact]
    public void A_branch_into_a_try_block_is_found()
    {
        Prepend(Miss, Create(Br, Exit));
        AssertFound(Rule.Region, "br may not take control into the try block");
    }

    [Fact]
    public void A_return_inside_a_try_block_is_found()
    {
        Rewrite(Exit, Ret);
        AssertFound(Rule.Region, "ret may not stand in the try block");
    }

    [Fact]
    public void Clauses_in_the_wrong_order_are_found()
    {
        var clauses = Miss.Body.ExceptionHandlers;
        (clauses[0], clauses[1]) = (clauses[1], clauses[0]);
        AssertFound(Rule.Region, "listed before a block inside it");
    }

    [Fact]
    public void A_value_carried_into_a_try_block_is_found()
    {
        Prepend(Miss, Create(Ldnull));
        AssertFound(Rule.Stack, "a try block is entered with [null]");
    }

    public sealed class Released() : ControlFlowFaultTests(Subject.Released);

    public sealed class Today() : ControlFlowFaultTests(Subject.Today);
}
