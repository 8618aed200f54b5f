using Memoize.Verifier.Types;

namespace Memoize.Verifier.Flow;

/// <summary>Instructions that go through an address or into an array.</summary>
internal static class MemorySteps
{
    public static bool TryApply(Step step)
    {
        var stack = step.Stack;
        switch (step.Instruction.Family())
        {
            case "ldind" or "ldobj":
                stack.Push(Cell(step, PopReferent(step)));
                break;
            case "stind" or "stobj":
                Store(step, value: stack.Pop(), Cell(step, PopReferent(step)));
                break;
            case "initobj":
                Cell(step, PopReferent(step));
                break;
            case "cpobj":
                Cell(step, PopReferent(step));
                Cell(step, PopReferent(step));
                break;
            case "ldelem":
                stack.Push(Cell(step, PopElement(step)));
                break;
            case "ldelema":
                stack.Push(new RefTo(Cell(step, PopElement(step))));
                break;
            case "stelem":
                // The runtime checks each reference that is stored in an array.
                var (value, cell) = (stack.Pop(), Cell(step, PopElement(step)));
                Store(step, value, cell.IsReference() ? step.Rules.System("Object") : cell);
                break;
            case "ldlen":
                PopArray(step);
                step.Push("IntPtr");
                break;
            case "newarr":
                stack.PopIndex();
                stack.Push(new ArrayOf(step.TypeOperand));
                break;
            case "localloc":
                stack.PopIndex();
                stack.ExpectEmpty();
                step.Push("IntPtr");
                break;
            case "initblk" or "cpblk":
                stack.PopIndex();
                _ = step.Instruction.Family() == "cpblk" ? stack.PopAddress() : stack.PopIndex();
                stack.PopAddress();
                break;
            default:
                return false;
        }

        return true;
    }

    /// <summary>The type read or written, given what the memory holds: null behind a pointer or a null array.</summary>
    private static IlType Cell(Step step, IlType? held)
    {
        var named = step.Instruction.Operand is null ? step.SuffixType : step.TypeOperand;
        if (held is null)
        {
            // Nothing is known of this reference, and null is the one that fits everywhere.
            return named ?? new NullType();
        }

        var agrees = held.IsReference()
            ? named is null || (named.IsReference() && step.Rules.Fits(held, named))
            : named is not null && held.IsStoredLike(named);
        return agrees
            ? held
            : throw step.Stack.Mismatch($"a place for {named?.ToString() ?? "a reference"}", $"one for {held}");
    }

    private static void Store(Step step, IlType value, IlType cell)
    {
        if (!step.Rules.Fits(value, cell is NullType ? step.Rules.System("Object") : cell))
        {
            throw step.Stack.Mismatch(cell.ToString(), value.ToString());
        }
    }

    private static IlType? PopReferent(Step step) => (step.Stack.PopAddress() as RefTo)?.Element;

    private static IlType? PopElement(Step step)
    {
        step.Stack.PopIndex();
        var elements = OneOf.Split(PopArray(step)).OfType<ArrayOf>().Select(array => array.Element).ToList();
        return elements.Count == 0
            ? null
            : elements.Aggregate((first, second) => step.Rules.Join(first, second)
                ?? throw step.Stack.Mismatch("one kind of array", $"{first}[] or {second}[]"));
    }

    private static IlType PopArray(Step step) =>
        step.Stack.Pop("an array", value => OneOf.Split(value).All(type => type is NullType or ArrayOf { Rank: 0 }));
}
