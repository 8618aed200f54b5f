using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that a woven method asks its own cache, with its whole key, and obeys the answer.</summary>
internal static class StubCheck
{
    public static IEnumerable<Fault> Run(MarkedMember member, Site site)
    {
        var stub = member.Method;
        if (stub.Instructions().FirstOrDefault(at => at.CallsLibrary("TryGet")) is not { } lookUp)
        {
            yield return new Fault(Rule.Cache, "the method never looks in its cache", stub);
            yield break;
        }

        var before = Reachable(stub.Body.Instructions[0], stopAt: at => at == lookUp);
        foreach (var exit in before.Where(at => at.OpCode == OpCodes.Ret || IsMiss(at)))
        {
            yield return At(exit, "a path gets here without looking in the cache");
        }

        foreach (var use in stub.Instructions())
        {
            if (use.LocalMember() is FieldDefinition { DeclaringType: var owner }
                && owner.IsSite() && owner != site.Class)
            {
                yield return At(use, $"uses {owner.Name}, which is the cache of another method");
            }
        }

        var read = before.Where(at => at.Family() is "ldarg" or "ldarga").Select(CecilExtensions.Slot).ToHashSet();
        foreach (var input in InputsLeftOut(member, read))
        {
            yield return At(lookUp, $"the key leaves out {input}");
        }

        if (site.Traits is { } traits && !before.Any(at => at.Int32Constant() == traits))
        {
            yield return At(lookUp, "the look-up is given other traits than the cache was made with");
        }

        var (hit, miss) = (lookUp.Next?.Family(), lookUp.Next) switch
        {
            ("brtrue", { Operand: Instruction target } branch) => (target, branch.Next),
            ("brfalse", { Operand: Instruction target } branch) => (branch.Next, target),
            _ => default,
        };
        if (hit is null || miss is null)
        {
            yield return At(lookUp, "the answer of the look-up is ignored");
        }
        else if (Reachable(hit, stopAt: _ => false).Any(IsMiss))
        {
            yield return At(lookUp, "a hit goes on to the miss path");
        }
        else if (Reachable(miss, stopAt: IsMiss).Any(at => at.OpCode == OpCodes.Ret))
        {
            yield return At(lookUp, "a miss returns without taking the miss path");
        }

        bool IsMiss(Instruction instruction) => instruction.LocalMember() is { } callee && callee == site.Miss;

        Fault At(Instruction instruction, string message) => new(Rule.Cache, message, stub, instruction.Offset);
    }

    // A local function's cache lives in one of its closures, which stands for the others and for the instance.
    private static IEnumerable<string> InputsLeftOut(MarkedMember member, HashSet<int> read)
    {
        var parameters = member.KeyParameters.ToLookup(each => each.ParameterType.Referent()?.IsClosure() is true);
        var owners = parameters[true].Select(closure => closure.Sequence).Concat(member.IsKeyedByThis ? [0] : []);
        var isCapturing = parameters.Contains(true) || member.Method.DeclaringType.IsClosure();
        return parameters[false].Where(parameter => !read.Contains(parameter.Sequence))
            .Select(parameter => $"the parameter '{parameter.Name}'")
            .Concat(owners.Any() && !read.Overlaps(owners) ? [isCapturing ? "the closure" : "the instance"] : []);
    }

    private static HashSet<Instruction> Reachable(Instruction start, Func<Instruction, bool> stopAt)
    {
        var reached = new HashSet<Instruction>();
        var pending = new Stack<Instruction>([start]);
        while (pending.TryPop(out var instruction))
        {
            if (reached.Add(instruction) && !stopAt(instruction))
            {
                foreach (var successor in instruction.Successors())
                {
                    pending.Push(successor);
                }
            }
        }

        return reached;
    }
}
