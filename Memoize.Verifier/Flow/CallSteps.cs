using Memoize.Verifier.Types;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>Instructions that call a method or take its address.</summary>
internal static class CallSteps
{
    /// <summary>What <c>this</c> is in a member of the type.</summary>
    public static IlType Receiver(IlType owner) => owner.IsReference() ? owner : new RefTo(owner);

    public static bool TryApply(Step step)
    {
        switch (step.Instruction.Operand, step.Instruction.Family())
        {
            case (MethodReference method, "call" or "callvirt"):
                Call(step, method);
                break;
            case (MethodReference constructor, "newobj"):
                Construct(step, constructor);
                break;
            case (CallSite signature, _):
                CallIndirectly(step, signature);
                break;
            case (MethodReference method, "ldvirtftn"):
                step.Stack.Pop(BoundMethod.Bind(method, step.Context).Owner);
                step.Push("IntPtr");
                break;
            case (_, "ldftn"):
                step.Push("IntPtr");
                break;
            default:
                return false;
        }

        return true;
    }

    private static void Call(Step step, MethodReference method)
    {
        var target = BoundMethod.Bind(method, step.Context);
        var constrained = step.Instruction.Previous is { OpCode.Code: Code.Constrained, Operand: TypeReference type }
            ? step.Context.Bind(type)
            : null;
        if (constrained is not null && !step.Rules.Casts(constrained, target.Owner))
        {
            throw new FaultException(
                Rule.Constraint, $"calls {method.Name} on {constrained}, which is not known to be {target.Owner}");
        }

        if (step.Instruction.OpCode == OpCodes.Callvirt && !method.HasThis)
        {
            throw new FaultException(Rule.Type, $"callvirt is used on the static method {method.Name}");
        }

        if (step.Instruction.OpCode == OpCodes.Call && constrained is null && target.Definition is { IsAbstract: true })
        {
            throw new FaultException(Rule.Type, $"call is used on the abstract method {method.Name}");
        }

        PopArguments(step, method, target.Context);
        if (method.HasThis)
        {
            step.Stack.Pop(constrained is null ? Receiver(target.Owner) : new RefTo(constrained));
        }

        PushResult(step, method, target.Context);
    }

    private static void Construct(Step step, MethodReference constructor)
    {
        var target = BoundMethod.Bind(constructor, step.Context);
        if (constructor.Name != ".ctor" || target.Owner is NamedType { Definition.IsAbstract: true })
        {
            throw new FaultException(Rule.Type, $"newobj cannot make {target.Owner} with {constructor.Name}");
        }

        PopArguments(step, constructor, target.Context);
        step.Stack.Push(target.Owner);
    }

    private static void CallIndirectly(Step step, CallSite signature)
    {
        step.Stack.Pop(new Types.PointerType());
        PopArguments(step, signature, step.Context);
        if (signature.HasThis && !signature.ExplicitThis)
        {
            step.Stack.Pop();
        }

        PushResult(step, signature, step.Context);
    }

    private static void PopArguments(Step step, IMethodSignature signature, GenericContext context)
    {
        foreach (var parameter in signature.Parameters.Reverse())
        {
            step.Stack.Pop(context.Bind(parameter.ParameterType));
        }
    }

    private static void PushResult(Step step, IMethodSignature signature, GenericContext context)
    {
        var result = context.Bind(signature.ReturnType);
        if (!result.IsVoid())
        {
            step.Stack.Push(result);
        }
    }
}
