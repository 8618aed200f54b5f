using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>Where control can go, exceptions aside.</summary>
internal static class Paths
{
    /// <summary>What can be reached from an instruction. One that stops a path is itself included.</summary>
    public static HashSet<Instruction> From(Instruction? start, Func<Instruction, bool>? stopAt = null)
    {
        var reached = new HashSet<Instruction>();
        var pending = new Stack<Instruction>(start is null ? [] : [start]);
        while (pending.TryPop(out var instruction))
        {
            if (reached.Add(instruction) && stopAt?.Invoke(instruction) is not true)
            {
                foreach (var successor in instruction.Successors())
                {
                    pending.Push(successor);
                }
            }
        }

        return reached;
    }

    /// <summary>Where each answer of a call leads. Null if no branch follows it.</summary>
    public static (Instruction IfTrue, Instruction IfFalse)? After(Instruction call) => call.Next switch
    {
        { Operand: Instruction target, Next: { } next } branch when branch.Family() == "brtrue" => (target, next),
        { Operand: Instruction target, Next: { } next } branch when branch.Family() == "brfalse" => (next, target),
        _ => null,
    };
}
