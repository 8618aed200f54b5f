namespace Memoize.Fody.Planning.Closures;

/// <summary>Follows a variable's address to the instruction that takes it, to see whether that one writes.</summary>
internal static class AddressUse
{
    // Bounds the walk, which follows jumps.
    private const int MostSteps = 256;

    public static Effect EffectOf(Instruction load)
    {
        var above = 0;
        var current = load.Next;
        for (var step = 0; step < MostSteps && current is not null; step++)
        {
            if (StackEffect(current) is not var (pops, pushes))
            {
                break;
            }

            if (pops > above)
            {
                return EffectOfUse(current, operand: pops - above - 1);
            }

            above += pushes - pops;
            current = current.OpCode.FlowControl == FlowControl.Branch ? (Instruction)current.Operand : current.Next;
        }

        return Effect.MayWrite;
    }

    /// <summary>Whether a call's result may point into what it was given.</summary>
    public static bool ReturnsAddress(IMethodSignature callee) =>
        callee.ReturnType.WithoutModifiers().IsByReference || callee.ReturnType.OpenName() == TypeFacts.Span;

    public static Effect EffectOfUse(Instruction use, int operand) => use.OpCode.Code switch
    {
        Code.Ldfld or Code.Ldobj => Effect.Reads,
        Code.Ldflda => EffectOf(use),
        Code.Stfld or Code.Stobj or Code.Initobj => Effect.Writes,
        Code.Call or Code.Callvirt when ((MethodReference)use.Operand).Resolve() is { } callee =>
            callee.HasThis && operand == 0 ? EffectOnThis(callee)
            : callee.Parameters[callee.HasThis ? operand - 1 : operand].IsReadOnly() ? Effect.Reads
            : ReturnsAddress(callee) ? Effect.MayWrite
            : Effect.Writes,
        _ => Effect.MayWrite,
    };

    // Older frameworks do not mark their immutable structs as readonly.
    private static Effect EffectOnThis(MethodDefinition callee) =>
        callee.IsConstructor ? Effect.Writes
        : callee.IsReadOnly() ? Effect.Reads
        : callee.DeclaringType.Namespace == "System" && !callee.ReturnType.IsVoid() ? Effect.Reads
        : Effect.MayWrite;

    public static (int Pops, int Pushes)? StackEffect(Instruction instruction)
    {
        var code = instruction.OpCode;
        if (code.FlowControl is FlowControl.Return or FlowControl.Throw)
        {
            return null;
        }

        if (code.FlowControl == FlowControl.Call && instruction.Operand is IMethodSignature callee)
        {
            var hidden = (callee.HasThis ? 1 : 0) + (code.Code == Code.Calli ? 1 : 0);
            return code.Code == Code.Newobj
                ? (callee.Parameters.Count, 1)
                : (callee.Parameters.Count + hidden, callee.ReturnType.IsVoid() ? 0 : 1);
        }

        return (Slots(code.StackBehaviourPop), Slots(code.StackBehaviourPush));
    }

    // The names list one word for each slot, as in Popref_popi_popi.
    private static int Slots(StackBehaviour behaviour) =>
        behaviour is StackBehaviour.Pop0 or StackBehaviour.Push0 ? 0 : behaviour.ToString().Split('_').Length;
}
