using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier;

internal static class CecilExtensions
{
    /// <summary>The opcode without its suffixes: <c>ldarg</c> for <c>ldarg.0</c> and <c>ldarg.s</c>.</summary>
    public static string Family(this Instruction instruction) => instruction.OpCode.Name.Split('.')[0];

    /// <summary>The argument or local that an instruction names, or -1 if the method has no such one.</summary>
    public static int Slot(this Instruction instruction) => instruction.Operand switch
    {
        ParameterDefinition parameter => parameter.Sequence,
        VariableDefinition variable => variable.Index,
        _ => instruction.OpCode.OperandType == OperandType.InlineNone ? instruction.OpCode.Name[^1] - '0' : -1,
    };

    public static bool LoadsArgument(this Instruction instruction) => instruction.Family() is "ldarg" or "ldarga";

    public static int? Int32Constant(this Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Ldc_I4 => (int)instruction.Operand,
        Code.Ldc_I4_S => (sbyte)instruction.Operand,
        >= Code.Ldc_I4_M1 and <= Code.Ldc_I4_8 and var code => code - Code.Ldc_I4_0,
        _ => null,
    };

    /// <summary>Where a branch goes. Cecil gives null for an offset at which no instruction starts.</summary>
    public static Instruction?[] Targets(this Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineBrTarget or OperandType.ShortInlineBrTarget => [instruction.Operand as Instruction],
        OperandType.InlineSwitch => (Instruction?[])instruction.Operand,
        _ => [],
    };

    public static bool FallsThrough(this Instruction instruction) =>
        instruction.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
        && instruction.OpCode != OpCodes.Jmp;

    public static IEnumerable<Instruction> Successors(this Instruction instruction) =>
        instruction.Targets().Append(instruction.FallsThrough() ? instruction.Next : null).OfType<Instruction>();

    public static IList<Instruction> Instructions(this MethodDefinition method) =>
        method.HasBody ? method.Body.Instructions : Array.Empty<Instruction>();

    public static IEnumerable<MethodDefinition> AllMethods(this ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods);

    public static IEnumerable<TypeDefinition> AndEnclosing(this TypeDefinition type)
    {
        for (var current = type; current is not null; current = current.DeclaringType)
        {
            yield return current;
        }
    }

    /// <summary>What a <c>ref</c>, <c>in</c> or <c>out</c> type refers to. Null for other types.</summary>
    public static TypeReference? Referent(this TypeReference type) => type switch
    {
        IModifierType modified => modified.ElementType.Referent(),
        ByReferenceType reference => reference.ElementType,
        _ => null,
    };

    public static CustomAttribute? Attribute(this ICustomAttributeProvider owner, string fullName) =>
        owner.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.FullName == fullName);
}
