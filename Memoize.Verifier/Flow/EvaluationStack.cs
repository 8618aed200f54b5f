using System.Collections.Immutable;
using Memoize.Verifier.Types;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>The types on the stack while one instruction runs. A pop that finds the wrong thing is a fault.</summary>
internal sealed class EvaluationStack(ImmutableList<IlType> slots, Instruction instruction, TypeRules rules)
{
    public ImmutableList<IlType> Slots { get; private set; } = slots;

    public void Push(IlType type) => Slots = Slots.Add(type);

    public void Clear() => Slots = [];

    public IlType Pop()
    {
        if (Slots.IsEmpty)
        {
            throw new FaultException(Rule.Stack, $"{instruction.OpCode} takes more values than the stack holds");
        }

        var top = Slots[^1];
        Slots = Slots.RemoveAt(Slots.Count - 1);
        return top;
    }

    public IlType Pop(string expected, Func<IlType, bool> accepts)
    {
        var value = Pop();
        return accepts(value) ? value : throw Mismatch(expected, value.ToString());
    }

    public IlType Pop(IlType target)
    {
        var value = Pop();
        return rules.Fits(value, target) ? value : throw Mismatch(target.ToString(), value.ToString());
    }

    public IlType PopReference() => Pop("an object reference", value => value.IsReference());

    public IlType PopAddress() => Pop("an address", value => value.Kind() is StackKind.Address or StackKind.NativeInt);

    public IlType PopIndex() => Pop("an integer", value => value.Kind() is StackKind.Int32 or StackKind.NativeInt);

    public void ExpectEmpty()
    {
        if (!Slots.IsEmpty)
        {
            throw new FaultException(
                Rule.Stack, $"{instruction.OpCode} leaves {string.Join(", ", Slots)} on the stack");
        }
    }

    public FaultException Mismatch(string expected, string actual) =>
        new(Rule.Type, $"{instruction.OpCode} needs {expected}, but the stack holds {actual}");
}
