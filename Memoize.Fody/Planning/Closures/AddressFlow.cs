namespace Memoize.Fody.Planning.Closures;

/// <summary>
/// Finds where a method writes through a variable's address. In <c>s.X += F()</c> and <c>Set(out x, F())</c> that is
/// after <c>F</c> has run, though the address was taken before.
/// </summary>
internal sealed class AddressFlow(MethodBody body)
{
    // One copy of the address: the instruction that it has reached, and how many values lie above it on the stack.
    private readonly HashSet<(Instruction At, int Above)> _seen = [];
    private readonly Stack<(Instruction At, int Above)> _pending = [];
    private readonly HashSet<Instruction> _writes = [];

    public static IReadOnlyList<Instruction> WritesThrough(Instruction load, MethodBody body) =>
        new AddressFlow(body).Follow(load);

    private List<Instruction> Follow(Instruction load)
    {
        Reach(load.Next, 0);
        while (_pending.Count > 0)
        {
            var (at, above) = _pending.Pop();
            if (AddressUse.StackEffect(at) is not var (pops, pushes))
            {
                continue;
            }

            if (pops > above)
            {
                Take(at, operand: pops - above - 1);
                continue;
            }

            var following = at.OpCode.FlowControl == FlowControl.Branch ? null : at.Next;
            foreach (var next in Repetition.Targets(at).Append(following))
            {
                Reach(next, above + pushes - pops);
            }
        }

        return [.. _writes.OrderBy(write => write.Offset)];
    }

    private void Take(Instruction use, int operand)
    {
        var code = use.OpCode;
        if (code.Code == Code.Dup)
        {
            Reach(use.Next, 0);
            Reach(use.Next, 1);
        }
        else if (code.Code == Code.Ldflda)
        {
            Reach(use.Next, 0);
        }
        else if (LocalOf(use, "stloc") is { } local)
        {
            foreach (var load in body.Instructions.Where(instruction => LocalOf(instruction, "ldloc") == local))
            {
                Reach(load.Next, 0);
            }
        }
        else if (use.Operand is IMethodSignature callee)
        {
            if (AddressUse.EffectOfUse(use, operand) != Effect.Reads)
            {
                _writes.Add(use);
            }

            if (AddressUse.ReturnsAddress(callee))
            {
                Reach(use.Next, 0);
            }
        }
        else if (operand == 0 && (code.Code is Code.Stfld or Code.Stobj or Code.Initobj || Is(use, "stind")))
        {
            _writes.Add(use);
        }
    }

    private void Reach(Instruction? at, int above)
    {
        if (at is not null && _seen.Add((at, above)))
        {
            _pending.Push((at, above));
        }
    }

    // The short forms, such as stloc.2, end in the local's index.
    private static int? LocalOf(Instruction instruction, string family) => !Is(instruction, family)
        ? null
        : (instruction.Operand as VariableDefinition)?.Index ?? instruction.OpCode.Name.Last() - '0';

    private static bool Is(Instruction instruction, string family) =>
        instruction.OpCode.Name.StartsWith(family, StringComparison.Ordinal);
}
