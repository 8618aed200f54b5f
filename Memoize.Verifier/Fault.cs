using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier;

/// <summary>What a check found wrong, before its source line is looked up.</summary>
internal sealed record Fault(Rule Rule, string Message, IMemberDefinition Member, int? Offset = null)
{
    /// <summary>Runs one step of a check. Returns the fault that ended it, or null.</summary>
    public static Fault? Catch(IMemberDefinition member, Instruction? instruction, Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (FaultException exception)
        {
            return new Fault(exception.Rule, exception.Message, member, instruction?.Offset);
        }
    }
}

/// <summary>Ends a step of a check, from code that does not know which instruction it is serving.</summary>
internal sealed class FaultException(Rule rule, string message) : Exception(message)
{
    public Rule Rule { get; } = rule;
}
