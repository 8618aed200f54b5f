using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>
/// Which instructions gave each instruction its operands. A value is the set of those that may have pushed it, and a
/// local may hold whatever is stored in it anywhere. Broken IL gives empty sets: <see cref="StackCheck"/> reports it.
/// </summary>
internal sealed class DataFlow
{
    private readonly Dictionary<Instruction, HashSet<Instruction>[]> _stackBefore = [];
    private readonly ILookup<int, Instruction> _stores;

    public DataFlow(MethodDefinition method)
    {
        _stores = method.Instructions().Where(at => at.Family() == "stloc").ToLookup(CecilExtensions.Slot);
        var pending = new Stack<(Instruction At, HashSet<Instruction>[] Stack)>(
            method.Instructions().Take(1).Select(first => (first, Array.Empty<HashSet<Instruction>>())));
        while (pending.TryPop(out var next))
        {
            var (at, stack) = next;
            if (!_stackBefore.TryAdd(at, stack))
            {
                // The sets are shared with the instructions further on, which therefore need no second visit.
                foreach (var (known, other) in _stackBefore[at].Zip(stack))
                {
                    known.UnionWith(other);
                }

                continue;
            }

            HashSet<Instruction>[] after =
            [
                .. stack.SkipLast(at.Pops()),
                .. Enumerable.Range(0, at.Pushes()).Select(_ => new HashSet<Instruction> { at }),
            ];
            foreach (var successor in at.Successors())
            {
                pending.Push((successor, after));
            }
        }
    }

    /// <summary>The one instruction that an operand comes from, seen through copies. Null if there are more.</summary>
    public Instruction? Origin(Instruction consumer, int operand) =>
        Trace(Operand(consumer, operand), IsCopy).Where(at => !IsCopy(at)).ToList() is [var only] ? only : null;

    /// <summary>The argument that an operand is, if it is one.</summary>
    public int? Argument(Instruction consumer, int operand) =>
        Origin(consumer, operand) is { } origin && origin.LoadsArgument() ? origin.Slot() : null;

    /// <summary>Every instruction that an operand is computed from, left to right.</summary>
    public IEnumerable<Instruction> Sources(Instruction consumer, int operand) =>
        Trace(Operand(consumer, operand), _ => true);

    private static bool IsCopy(Instruction at) => at.Family() is "ldloc" or "dup" or "box" or "ldobj";

    private IEnumerable<Instruction> Trace(IEnumerable<Instruction> value, Func<Instruction, bool> follow)
    {
        var seen = new HashSet<Instruction>();
        var pending = new Stack<Instruction>(value.Reverse());
        while (pending.TryPop(out var at))
        {
            if (seen.Add(at))
            {
                yield return at;
                foreach (var input in follow(at) ? Inputs(at).Reverse() : [])
                {
                    pending.Push(input);
                }
            }
        }
    }

    private IEnumerable<Instruction> Inputs(Instruction at) => at.Family() is "ldloc" or "ldloca"
        ? _stores[at.Slot()].SelectMany(store => Operand(store, 0))
        : Enumerable.Range(0, at.Pops()).SelectMany(index => Operand(at, index));

    private IEnumerable<Instruction> Operand(Instruction consumer, int index) =>
        _stackBefore.TryGetValue(consumer, out var stack) && stack.Length >= consumer.Pops()
        && index >= 0 && index < consumer.Pops()
            ? stack[stack.Length - consumer.Pops() + index].OrderBy(at => at.Offset)
            : [];
}
