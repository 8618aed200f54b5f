using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Flow;

/// <summary>Instructions on arguments, locals and fields.</summary>
internal static class VariableSteps
{
    public static bool TryApply(Step step)
    {
        switch (step.Instruction.Family())
        {
            case "ldarg" or "ldarga" or "starg":
                Access(step, Argument(step), owner: null);
                return true;
            case "ldloc" or "ldloca" or "stloc":
                Access(step, Local(step), owner: null);
                return true;
            case "ldfld" or "ldflda" or "stfld":
                var field = Field(step, isStatic: false);
                Access(step, field.Type, field.Owner);
                return true;
            case "ldsfld" or "ldsflda" or "stsfld":
                Access(step, Field(step, isStatic: true).Type, owner: null);
                return true;
            default:
                return false;
        }
    }

    private static void Access(Step step, IlType type, NamedType? owner)
    {
        var family = step.Instruction.Family();
        var stores = family.StartsWith("st", StringComparison.Ordinal);
        if (stores)
        {
            step.Stack.Pop(type);
        }

        if (owner is not null)
        {
            PopOwner(step, owner, byValue: family == "ldfld");
        }

        if (!stores)
        {
            step.Stack.Push(family.EndsWith('a') ? new RefTo(type) : type);
        }
    }

    private static void PopOwner(Step step, NamedType owner, bool byValue)
    {
        var receiver = CallSteps.Receiver(owner);
        step.Stack.Pop(receiver.ToString(), value => step.Rules.Fits(value, receiver) || (byValue && value == owner));
    }

    private static IlType Argument(Step step)
    {
        var method = step.Method;
        var slot = step.Instruction.Slot();
        if (method.HasThis && slot == 0)
        {
            return CallSteps.Receiver(new NamedType(method.DeclaringType, step.Context.TypeArguments));
        }

        return method.Parameters.ElementAtOrDefault(method.HasThis ? slot - 1 : slot) is { } parameter
            ? step.Context.Bind(parameter.ParameterType)
            : throw new FaultException(Rule.Reference, $"{step.Instruction.OpCode} names no argument of this method");
    }

    private static IlType Local(Step step) =>
        step.Method.Body.Variables.ElementAtOrDefault(step.Instruction.Slot()) is { } variable
            ? step.Context.Bind(variable.VariableType)
            : throw new FaultException(Rule.Reference, $"{step.Instruction.OpCode} names no local of this method");

    private static BoundField Field(Step step, bool isStatic)
    {
        var field = BoundField.Bind((FieldReference)step.Instruction.Operand, step.Context);
        return field.Definition.IsStatic == isStatic
            ? field
            : throw new FaultException(
                Rule.Type,
                $"{step.Instruction.OpCode} is used on the {(isStatic ? "instance" : "static")} field " +
                field.Definition.Name);
    }
}
