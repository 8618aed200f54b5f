using System.Collections.Immutable;
using Memoize.Verifier.Types;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>
/// Follows every path through a method with types in place of values, until no stack changes any more. It expects
/// sound branches and regions. A path ends at its first fault, since what follows would only repeat it.
/// </summary>
internal sealed class StackCheck(MethodDefinition method, TypeRules rules)
{
    private readonly GenericContext _context = GenericContext.Inside(method);
    private readonly Dictionary<Instruction, ImmutableList<IlType>> _stackBefore = [];
    private readonly Stack<Instruction> _pending = [];

    public IEnumerable<Fault> Run()
    {
        if (Fault.Catch(method, null, ReachEntryPoints) is { } entryFault)
        {
            yield return entryFault;
        }

        while (_pending.TryPop(out var instruction))
        {
            if (Fault.Catch(method, instruction, () => Visit(instruction)) is { } fault)
            {
                yield return fault;
            }
        }
    }

    private void ReachEntryPoints()
    {
        Reach(method.Body.Instructions[0], []);
        foreach (var handler in method.Body.ExceptionHandlers)
        {
            ImmutableList<IlType> thrown = handler.HandlerType switch
            {
                ExceptionHandlerType.Catch => [Caught(handler.CatchType)],
                ExceptionHandlerType.Filter => [rules.System("Object")],
                _ => [],
            };
            Reach(handler.HandlerStart, thrown);
            if (handler.FilterStart is not null)
            {
                Reach(handler.FilterStart, thrown);
            }
        }
    }

    private IlType Caught(TypeReference type) => _context.Bind(type) switch
    {
        var caught when caught.IsReference() => caught,
        var value => new Boxed(value),
    };

    private void Visit(Instruction instruction)
    {
        var before = _stackBefore[instruction];
        if (!before.IsEmpty && method.Body.ExceptionHandlers.Any(handler => handler.TryStart == instruction))
        {
            throw new FaultException(Rule.Stack, $"a try block is entered with {Describe(before)}");
        }

        var stack = new EvaluationStack(before, instruction, rules);
        new Step(method, _context, rules, instruction, stack).Apply();
        if (stack.Slots.Count > method.Body.MaxStackSize)
        {
            throw new FaultException(Rule.Stack, $"the stack grows past its declared size, {method.Body.MaxStackSize}");
        }

        foreach (var successor in instruction.Successors())
        {
            Reach(successor, stack.Slots);
        }
    }

    private void Reach(Instruction instruction, ImmutableList<IlType> stack)
    {
        if (_stackBefore.TryGetValue(instruction, out var known))
        {
            stack = Join(instruction, known, stack);
            if (stack.SequenceEqual(known))
            {
                return;
            }
        }

        _stackBefore[instruction] = stack;
        _pending.Push(instruction);
    }

    private ImmutableList<IlType> Join(Instruction at, ImmutableList<IlType> first, ImmutableList<IlType> second)
    {
        return first.Count == second.Count
            ? [.. first.Zip(second, (one, other) => rules.Join(one, other) ?? throw Disagreement(Rule.Type))]
            : throw Disagreement(Rule.Stack);

        FaultException Disagreement(Rule rule) =>
            new(rule, $"paths meet at IL_{at.Offset:x4}, one with {Describe(first)} and one with {Describe(second)}");
    }

    private static string Describe(ImmutableList<IlType> stack) =>
        stack.IsEmpty ? "an empty stack" : $"[{string.Join(", ", stack)}] on the stack";
}
