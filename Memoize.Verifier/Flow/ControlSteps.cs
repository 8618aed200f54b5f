using Memoize.Verifier.Types;

namespace Memoize.Verifier.Flow;

/// <summary>Instructions that steer control or only shuffle the stack.</summary>
internal static class ControlSteps
{
    public static bool TryApply(Step step)
    {
        var stack = step.Stack;
        switch (step.Instruction.Family())
        {
            case "nop" or "break" or "br" or "rethrow":
            case "constrained" or "readonly" or "tail" or "unaligned" or "volatile":
                break;
            case "dup":
                var copied = stack.Pop();
                stack.Push(copied);
                stack.Push(copied);
                break;
            case "pop":
                stack.Pop();
                break;
            case "brtrue" or "brfalse":
                stack.Pop("an integer or a reference", top => top.Kind() is not (StackKind.Value or StackKind.Float));
                break;
            case "switch":
                stack.PopIndex();
                break;
            case "throw":
                stack.PopReference();
                break;
            case "leave" or "endfinally":
                stack.Clear();
                break;
            case "endfilter":
                stack.Pop(step.Rules.System("Int32"));
                stack.ExpectEmpty();
                break;
            case "jmp":
                stack.ExpectEmpty();
                break;
            case "ret":
                Return(step);
                break;
            default:
                return false;
        }

        return true;
    }

    private static void Return(Step step)
    {
        var result = step.Context.Bind(step.Method.ReturnType);
        if (!result.IsVoid())
        {
            step.Stack.Pop(result);
        }

        step.Stack.ExpectEmpty();
    }
}
