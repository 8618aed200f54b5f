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

    /// <summary>Whether it can run more than once for one closure.</summary>
    public bool MayRepeat { get; private init; }

    /// <summary>Whether the code before it calls a local function, or makes a delegate of one or of a lambda.</summary>
    public bool MayFollowCall { get; private init; }

    public static IEnumerable<VariableAccess> In(MethodDefinition method)
    {
        Repetition? repetition = null;
        var mayHaveCalled = false;
        foreach (var instruction in method.Body.Instructions)
        {
            mayHaveCalled |= instruction.Operand is MethodReference callee && CompilerNames.IsFunction(callee);
            if (instruction.Operand is FieldReference field && CompilerNames.IsClosure(field.DeclaringType))
            {
                repetition ??= new Repetition(method);
                yield return new VariableAccess(method, instruction, field)
                {
                    MayRepeat = repetition.MayRepeat(instruction, field.DeclaringType.GetElementType()),
                    MayFollowCall = mayHaveCalled,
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
