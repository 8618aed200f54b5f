using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

/// <summary>Checks branch targets, and how exception blocks nest, begin and end (ECMA-335, I.12.4.2).</summary>
internal sealed class ControlFlowCheck(MethodDefinition method)
{
    private readonly Block[][] _clauses =
        [.. method.Body.ExceptionHandlers.Select(clause => Block.Of(clause, method.Body).ToArray())];

    private IEnumerable<Block> Blocks => _clauses.SelectMany(clause => clause);

    public IReadOnlyList<Fault> Run()
    {
        if (method.Body.Instructions.Count == 0)
        {
            return [new Fault(Rule.Branch, "the method has no instructions", method)];
        }

        var layout = Fault.Catch(method, null, CheckLayout);
        return layout is not null
            ? [layout]
            : [.. method.Body.Instructions.Select(at => Fault.Catch(method, at, () => Check(at))).OfType<Fault>()];
    }

    private void CheckLayout()
    {
        for (var index = 0; index < _clauses.Length; index++)
        {
            var clause = _clauses[index];
            foreach (var block in clause)
            {
                Require(block.Start < block.End, $"{block} is empty or starts inside an instruction");
                Require(clause.Count(block.Overlaps) == 1, $"{block} overlaps another part of its own clause");
                foreach (var later in _clauses.Skip(index + 1).SelectMany(other => other).Where(block.Overlaps))
                {
                    Require(later.Contains(block), $"{block} overlaps {later}, or is listed before a block inside it");
                }
            }
        }
    }

    private void Check(Instruction instruction)
    {
        var around = Blocks.Where(block => block.Contains(instruction)).ToList();
        var innermost = around.MinBy(block => block.End - block.Start);
        var isInPlace = instruction.OpCode.Code switch
        {
            Code.Ret or Code.Jmp => innermost is null,
            Code.Endfinally => innermost?.Kind is BlockKind.Finally or BlockKind.Fault,
            Code.Endfilter => innermost?.Kind is BlockKind.Filter && innermost.End == instruction.Next?.Offset,
            Code.Rethrow => around.Any(block => block.Kind == BlockKind.Catch),
            _ => true,
        };
        Require(isInPlace, $"{instruction.OpCode} may not stand in {innermost?.ToString() ?? "unprotected code"}");

        if (instruction.Targets().Contains(null))
        {
            throw new FaultException(Rule.Branch, $"{instruction.OpCode} goes where no instruction starts");
        }

        if (instruction.FallsThrough() && instruction.Next is null)
        {
            throw new FaultException(Rule.Branch, "control runs off the end of the method");
        }

        foreach (var successor in instruction.Successors())
        {
            CheckEdge(instruction, successor);
        }
    }

    private void CheckEdge(Instruction from, Instruction to)
    {
        foreach (var block in Blocks.Where(block => block.Contains(from) != block.Contains(to)))
        {
            if (block.Contains(from))
            {
                var mayLeave = from.Family() == "leave" && block.Kind is BlockKind.Try or BlockKind.Catch;
                Require(mayLeave, $"{from.OpCode} may not take control out of {block}");
            }
            else
            {
                var mayEnter = block.Kind == BlockKind.Try && (block.Start == to.Offset || IsInCatchOf(block, from));
                Require(mayEnter, $"{from.OpCode} may not take control into {block}");
            }
        }
    }

    // Visual Basic's On Error Resume leaves a catch block for the middle of its own try block.
    private bool IsInCatchOf(Block tried, Instruction instruction) =>
        _clauses.Any(clause => clause[0] == tried && clause[^1].Contains(instruction));

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new FaultException(Rule.Region, message);
        }
    }
}
