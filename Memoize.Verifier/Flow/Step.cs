using Memoize.Verifier.Types;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>One instruction about to act on the stack, with all that is needed to read its operand.</summary>
internal sealed record Step(
    MethodDefinition Method, GenericContext Context, TypeRules Rules, Instruction Instruction, EvaluationStack Stack)
{
    public IlType TypeOperand => Context.Bind((TypeReference)Instruction.Operand);

    /// <summary>The type that a suffix names, as in <c>conv.ovf.u2</c>. Null for <c>ref</c> and for none.</summary>
    public IlType? SuffixType =>
        Instruction.OpCode.Name.Split('.').Skip(1).Select(NumberNamed).OfType<string>().FirstOrDefault() is { } name
            ? Rules.System(name)
            : null;

    public void Apply()
    {
        if (!(VariableSteps.TryApply(this) || ControlSteps.TryApply(this) || CallSteps.TryApply(this)
            || NumberSteps.TryApply(this) || ObjectSteps.TryApply(this) || MemorySteps.TryApply(this)))
        {
            throw new FaultException(Rule.Type, $"{Instruction.OpCode} is not an instruction that the runtime runs");
        }
    }

    public void Push(string systemType) => Stack.Push(Rules.System(systemType));

    private static string? NumberNamed(string suffix) => suffix switch
    {
        "i1" or "u1" => "SByte",
        "i2" or "u2" => "Int16",
        "i4" or "u4" => "Int32",
        "i8" or "u8" => "Int64",
        "i" or "u" => "IntPtr",
        "r4" => "Single",
        "r8" or "r" => "Double",
        _ => null,
    };
}
