using Memoize.Verifier.Flow;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that a woven method asks its cache, with its whole key, and obeys the answer.</summary>
internal static class StubCheck
{
    public static IEnumerable<Fault> Run(MarkedMember member, CachedMethod cached)
    {
        var stub = member.Method;
        if (stub.LibraryCall("TryGet") is not { } lookUp)
        {
            yield return new Fault(Rule.Cache, "the method never looks in its cache", stub);
            yield break;
        }

        var before = Paths.From(stub.Body.Instructions[0], stopAt: at => at == lookUp);
        foreach (var exit in before.Where(at => at.OpCode == OpCodes.Ret || IsMiss(at)))
        {
            yield return At(exit, "a path gets here without looking in the cache");
        }

        var read = before.Except(KeyReuse.In(stub)?.Comparisons ?? [])
            .Where(CecilExtensions.LoadsArgument).Select(CecilExtensions.Slot).ToHashSet();
        foreach (var input in InputsLeftOut(member, read))
        {
            yield return At(lookUp, $"the key leaves out {input}");
        }

        if (Paths.After(lookUp) is not var (hit, miss))
        {
            yield return At(lookUp, "the answer of the look-up is ignored");
        }
        else if (Paths.From(hit).Any(IsMiss))
        {
            yield return At(lookUp, "a hit goes on to the miss path");
        }
        else if (Paths.From(miss, stopAt: IsMiss).Any(at => at.OpCode == OpCodes.Ret))
        {
            yield return At(lookUp, "a miss returns without taking the miss path");
        }

        bool IsMiss(Instruction instruction) => instruction.LocalMember() is { } callee && callee == cached.Miss;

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
}
