using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>How many values an instruction takes and gives, without regard to their types.</summary>
internal static class StackEffects
{
    public static int Pops(this Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee => callee.Parameters.Count
            + (callee.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0)
            + (instruction.OpCode == OpCodes.Calli ? 1 : 0),
        StackBehaviour.Pop0 or StackBehaviour.PopAll or StackBehaviour.Varpop => 0,
        var behaviour => Count(behaviour),
    };

    public static int Pushes(this Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Varpush => instruction.Operand is IMethodSignature callee && IsVoid(callee.ReturnType) ? 0 : 1,
        StackBehaviour.Push0 => 0,
        var behaviour => Count(behaviour),
    };

    // The name lists the values, as in Popref_popi_pop1.
    private static int Count(StackBehaviour behaviour) => behaviour.ToString().Split('_').Length;

    private static bool IsVoid(TypeReference type) =>
        type is IModifierType modified ? IsVoid(modified.ElementType) : type.MetadataType == MetadataType.Void;
}
