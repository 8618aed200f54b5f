using Memoize.Verifier.Flow;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>
/// Checks that a reused key stands for the arguments that it was made from. The library compares references by
/// position, so one that is missing or misplaced would answer a call with another call's result.
/// </summary>
internal static class ReuseCheck
{
    public static IEnumerable<Fault> Run(MarkedMember member, CachedMethod cached)
    {
        var reuse = KeyReuse.In(member.Method);
        return CheckPin(reuse, cached).Concat(reuse is null ? [] : CheckStub(reuse, cached));
    }

    private static IEnumerable<Fault> CheckStub(KeyReuse reuse, CachedMethod cached)
    {
        var (flow, call) = (reuse.Flow, reuse.Call);
        if (!cached.IsLoadedBy(flow.Origin(call, 0)))
        {
            yield return At("TryReuse is not given the method's own Instance");
        }

        var compared = References(flow, call, first: 1, reuse.NameOf);
        if (!compared.SequenceEqual(reuse.Keyed))
        {
            yield return At($"TryReuse is given {List(compared)}, but the UnchangedKey holds {List(reuse.Keyed)}");
        }

        if (reuse.Stub.LibraryCall("TryGet") is not { } lookUp || reuse.MakeKey is not { } makeKey)
        {
            yield break;
        }

        if (Paths.After(call) is not { } answer || Paths.From(answer.IfFalse, at => at == makeKey).Contains(lookUp))
        {
            yield return At("when there is no key to reuse, none is made");
        }

        if (!flow.Sources(lookUp, lookUp.KeyOperand()).Contains(makeKey))
        {
            yield return At("the UnchangedKey is no part of the key");
        }

        Fault At(string message) => new(Rule.Cache, message, reuse.Stub, call.Offset);
    }

    private static IEnumerable<Fault> CheckPin(KeyReuse? reuse, CachedMethod cached)
    {
        if (cached.Miss is not { } miss)
        {
            yield break;
        }

        var flow = new DataFlow(miss);
        var handOver = reuse?.Stub.Instructions().FirstOrDefault(at => at.LocalMember() == miss);
        foreach (var pin in miss.Instructions().Where(at => at.CallsLibrary("Pin")))
        {
            if (reuse is null)
            {
                yield return At(pin, "arguments are pinned, but the stub never reuses their key");
                continue;
            }

            if (!cached.IsLoadedBy(flow.Origin(pin, 1)))
            {
                yield return At(pin, "Pin is not given the method's own Instance");
            }

            var pinned = References(flow, pin, first: 2, argument => reuse.NameOf(InStub(argument)));
            if (!pinned.SequenceEqual(reuse.Keyed))
            {
                yield return At(pin, $"Pin is given {List(pinned)}, but the UnchangedKey holds {List(reuse.Keyed)}");
            }

            if (miss.LibraryCall("Begin") is { } begin
                && (flow.Argument(pin, 0) is not { } key || key != flow.Argument(begin, begin.KeyOperand())))
            {
                yield return At(pin, "Pin is given another key than Begin");
            }
        }

        int? InStub(int? argument) =>
            handOver is null || argument is null ? null : reuse!.Flow.Argument(handOver, argument.Value);

        Fault At(Instruction instruction, string message) => new(Rule.Cache, message, miss, instruction.Offset);
    }

    // Nulls fill the places that are left over.
    private static List<string> References(DataFlow flow, Instruction call, int first, Func<int?, string> name) =>
    [
        .. Enumerable.Range(first, KeyReuse.References)
            .Select(operand => flow.Origin(call, operand)?.OpCode == OpCodes.Ldnull
                ? null
                : name(flow.Argument(call, operand)))
            .Reverse().SkipWhile(given => given is null).Reverse().Select(given => given ?? "null"),
    ];

    private static string List(IEnumerable<string> names) => $"({string.Join(", ", names)})";
}
