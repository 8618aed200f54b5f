namespace Memoize.Fody.Planning.Closures;

/// <summary>An instruction that reads or writes a captured variable.</summary>
internal sealed record VariableAccess(
    MethodDefinition Method, Instruction Instruction, FieldReference Variable, Effect Effect, bool MayRepeat)
{
    public static IEnumerable<VariableAccess> In(MethodDefinition method)
    {
        var repeats = new Lazy<Repetition>(() => new Repetition(method));
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.Operand is FieldReference field && CompilerNames.IsClosure(field.DeclaringType))
            {
                var effect = instruction.OpCode.Code switch
                {
                    Code.Stfld => Effect.Writes,
                    Code.Ldflda => AddressUse.EffectOf(instruction),
                    _ => Effect.Reads,
                };
                var mayRepeat = repeats.Value.MayRepeat(instruction, field.DeclaringType.GetElementType());
                yield return new VariableAccess(method, instruction, field, effect, mayRepeat);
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
