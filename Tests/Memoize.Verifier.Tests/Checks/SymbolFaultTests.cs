using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Tests.Checks;

public abstract class SymbolFaultTests(Subject subject) : Tampering(subject)
{
    private MethodDefinition Body => Cached("Length").Body!;

    [Fact]
    public void A_sequence_point_past_the_code_is_found()
    {
        var points = Body.DebugInformation.SequencePoints;
        points.Add(new SequencePoint(Dangling(900), points[0].Document) { StartLine = 1, EndLine = 2 });
        Assert.Equal(900, AssertFound(Rule.Symbols, "a sequence point is not at an instruction").Offset);
    }

    [Fact]
    public void A_scope_past_the_code_is_found()
    {
        Body.DebugInformation.Scope.End = new InstructionOffset(900);
        AssertFound(Rule.Symbols, "a scope does not start and end at instructions");
    }

    [Fact]
    public void A_body_that_lost_its_lines_is_found()
    {
        Body.DebugInformation.SequencePoints.Clear();
        AssertFound(Rule.Symbols, "has lost its source lines");
    }

    [Fact]
    public void A_state_machine_that_still_starts_from_the_stub_is_found()
    {
        var cached = Cached("Fetch");
        Weaving.MoveCheck.StateMachineOf(cached.Body!)!.DebugInformation.StateMachineKickOffMethod = cached.Stub;
        AssertFound(Rule.Symbols, "the symbols of its state machine name another method");
    }

    [Fact]
    public void A_state_machine_attribute_left_on_the_stub_is_found()
    {
        var cached = Cached("Fetch");
        cached.Stub!.CustomAttributes.Add(
            cached.Body!.Attribute("System.Runtime.CompilerServices.AsyncStateMachineAttribute"));
        AssertFound(Rule.Symbols, "the stub still names the state machine");
    }

    public sealed class Released() : SymbolFaultTests(Subject.Released);

    public sealed class Today() : SymbolFaultTests(Subject.Today)
    {
        [Fact]
        public void A_variable_without_a_local_is_found()
        {
            var (stub, body) = (Cached("Square").Body!, Body);
            stub.DebugInformation.Scope = new ScopeDebugInformation(stub.Body.Instructions[0], null)
            {
                Variables = { new VariableDebugInformation(body.Body.Variables[^1], "stale") },
            };
            AssertFound(Rule.Symbols, "the variable 'stale' has no local");
        }
    }
}
