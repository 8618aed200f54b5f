using Memoize.Verifier.Types;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>Instructions that make, cast, box and unbox objects and handles.</summary>
internal static class ObjectSteps
{
    public static bool TryApply(Step step)
    {
        var stack = step.Stack;
        switch (step.Instruction.OpCode.Code)
        {
            case Code.Ldnull:
                stack.Push(new NullType());
                break;
            case Code.Ldstr:
                step.Push("String");
                break;
            case Code.Ldtoken:
                step.Push(step.Instruction.Operand switch
                {
                    MethodReference => "RuntimeMethodHandle",
                    FieldReference => "RuntimeFieldHandle",
                    _ => "RuntimeTypeHandle",
                });
                break;
            case Code.Box:
                Box(step, step.TypeOperand);
                break;
            case Code.Castclass or Code.Isinst:
                stack.PopReference();
                stack.Push(AsObject(step.TypeOperand));
                break;
            case Code.Unbox or Code.Unbox_Any:
                stack.PopReference();
                stack.Push(step.Instruction.OpCode == OpCodes.Unbox ? new RefTo(step.TypeOperand) : step.TypeOperand);
                break;
            case Code.Sizeof:
                step.Push("Int32");
                break;
            case Code.Arglist:
                step.Push("RuntimeArgumentHandle");
                break;
            case Code.Mkrefany:
                stack.Pop(new RefTo(step.TypeOperand));
                step.Push("TypedReference");
                break;
            case Code.Refanyval:
                stack.Pop(step.Rules.System("TypedReference"));
                stack.Push(new RefTo(step.TypeOperand));
                break;
            case Code.Refanytype:
                stack.Pop(step.Rules.System("TypedReference"));
                step.Push("RuntimeTypeHandle");
                break;
            default:
                return false;
        }

        return true;
    }

    private static void Box(Step step, IlType type)
    {
        // The runtime removes a box that only feeds a null or type test, and C# emits those for generic ref structs.
        var isOnlyTested = type is TypeVariable
            && step.Instruction.Next?.Family() is "brtrue" or "brfalse" or "isinst" or "unbox" or "ldnull";
        if (type.MayBeRefStruct() && !isOnlyTested)
        {
            throw new FaultException(Rule.RefStruct, $"boxes {type}, which can only live on the stack");
        }

        step.Stack.Pop(type);
        step.Stack.Push(AsObject(type));
    }

    private static IlType AsObject(IlType type) => type switch
    {
        NamedType { Arguments: [var value] } named when named.Is("System", "Nullable`1") => new Boxed(value),
        _ => type.IsReference() ? type : new Boxed(type),
    };
}
