namespace Memoize.Fody.Planning.Closures;

/// <summary>An instruction that reads or writes a captured variable.</summary>
internal sealed record VariableAccess(MethodDefinition Method, Instruction Instruction, FieldReference Variable)
{
    public Effect Effect { get; } = Instruction.OpCode.Code switch
    {
        Code.Stfld => Effect.Writes,
        Code.Ldflda => AddressUse.EffectOf(Instruction),
        _ => Effect.Reads,
    };

    /// <summary>Where the address that it takes is written through.</summary>
    public IReadOnlyList<Instruction> LateWrites { get; private init; } = [];

    /// <summary>Whether it can run more than once for one closure.</summary>
    public bool MayRepeat { get; private init; }

    /// <summary>Whether it may end after a local function is called, or a delegate of a function is made.</summary>
    public bool MayFollowCall { get; private init; }

    public static IEnumerable<VariableAccess> In(MethodDefinition method)
    {
        Repetition? repetition = null;
        var firstCall = method.Body.Instructions
            .FirstOrDefault(at => at.Operand is MethodReference callee && CompilerNames.IsFunction(callee));
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.Operand is FieldReference field && CompilerNames.IsClosure(field.DeclaringType))
            {
                var loops = repetition ??= new Repetition(method);
                var access = new VariableAccess(method, instruction, field);
                var late = instruction.OpCode.Code == Code.Ldflda && access.Effect != Effect.Reads
                    ? AddressFlow.WritesThrough(instruction, method.Body)
                    : [];
                var steps = late.Prepend(instruction).ToList();
                yield return access with
                {
                    LateWrites = late,
                    MayRepeat = steps.Any(step => loops.MayRepeat(step, field.DeclaringType.GetElementType())),
                    MayFollowCall = steps.Any(step => step.Offset >= firstCall?.Offset),
                };
            }
        }
    }
}

internal enum Effect
{
    Reads,
    MayWrite,
    Writes,
}
