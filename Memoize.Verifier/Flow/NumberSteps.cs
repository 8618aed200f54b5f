using Memoize.Verifier.Types;
using static Memoize.Verifier.Types.StackKind;

namespace Memoize.Verifier.Flow;

/// <summary>Arithmetic, conversions and comparisons (the operand tables of ECMA-335, III.1.5).</summary>
internal static class NumberSteps
{
    public static bool TryApply(Step step)
    {
        var stack = step.Stack;
        switch (step.Instruction.Family())
        {
            case "ldc":
                stack.Push(step.SuffixType!);
                break;
            case "conv":
                // Pinned addresses and strings become pointers this way.
                var result = step.SuffixType!;
                stack.Pop("a number", value => IsNumber(value) || (value.Kind(), result.Kind()) is
                    (Address, NativeInt or StackKind.Int64) or (Reference, NativeInt));
                stack.Push(result);
                break;
            case "neg" or "ckfinite":
                stack.Push(stack.Pop("a number", IsNumber));
                break;
            case "not":
                stack.Push(stack.Pop("an integer", IsInteger));
                break;
            case "shl" or "shr":
                stack.PopIndex();
                stack.Push(stack.Pop("an integer", IsInteger));
                break;
            case "add" or "sub" or "mul" or "div" or "rem" or "and" or "or" or "xor":
                stack.Push(Calculate(step, right: stack.Pop(), left: stack.Pop()));
                break;
            case "ceq" or "cgt" or "clt":
                Compare(step, right: stack.Pop(), left: stack.Pop());
                step.Push("Int32");
                break;
            case "beq" or "bne" or "bge" or "bgt" or "ble" or "blt":
                Compare(step, right: stack.Pop(), left: stack.Pop());
                break;
            default:
                return false;
        }

        return true;
    }

    private static IlType Calculate(Step step, IlType left, IlType right) =>
        (left.Kind(), step.Instruction.Family(), right.Kind()) switch
        {
            (StackKind.Int32, _, StackKind.Int32) => step.Rules.System("Int32"),
            (StackKind.Int64, _, StackKind.Int64) => step.Rules.System("Int64"),
            (StackKind.Int32 or NativeInt, _, StackKind.Int32 or NativeInt) => step.Rules.System("IntPtr"),
            (Float, not ("and" or "or" or "xor"), Float) => step.Rules.System("Double"),
            (Address, "add" or "sub", StackKind.Int32 or NativeInt) => left,
            (StackKind.Int32 or NativeInt, "add", Address) => right,
            (Address, "sub", Address) => step.Rules.System("IntPtr"),
            _ => throw step.Stack.Mismatch("two numbers of one kind", $"{left} and {right}"),
        };

    private static void Compare(Step step, IlType left, IlType right)
    {
        var comparable = (left.Kind(), right.Kind()) switch
        {
            (StackKind.Int32 or Address, NativeInt) or (NativeInt, StackKind.Int32 or Address) => true,
            var (first, second) => first == second && first != Value,
        };
        if (!comparable)
        {
            throw step.Stack.Mismatch("two comparable values", $"{left} and {right}");
        }
    }

    private static bool IsInteger(IlType type) => type.Kind() is StackKind.Int32 or StackKind.Int64 or NativeInt;

    private static bool IsNumber(IlType type) => IsInteger(type) || type.Kind() == Float;
}
