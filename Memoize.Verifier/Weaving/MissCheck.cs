using Memoize.Verifier.Flow;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that a miss runs the body, stores its result, and frees the key when it throws.</summary>
internal static class MissCheck
{
    public static IEnumerable<Fault> Run(CachedMethod cached)
    {
        if (cached.Stub is null)
        {
            yield return new Fault(Rule.Cache, "the cache does not say which method it belongs to", cached.Class);
        }

        if (!cached.Class.Fields.Any(field => field is { Name: "Instance", IsStatic: true, IsPublic: true }))
        {
            yield return new Fault(Rule.Cache, "there is no public Instance field for Memo.For to find", cached.Class);
        }

        if (cached.Miss is not { } miss)
        {
            yield return new Fault(Rule.Cache, "no miss path hands the call to the cache", cached.Class);
        }
        else if (cached.Body is null)
        {
            yield return new Fault(Rule.Cache, "the miss path never runs the moved body", cached.BodyCaller ?? miss);
        }
        else if (cached.LoadsInLine)
        {
            if (miss.Body.Instructions.FirstOrDefault(at => at.LocalMember() == cached.Body) is not { } call)
            {
                yield return new Fault(Rule.Cache, "the miss path never runs the moved body", miss);
                yield break;
            }

            if (!WaitsForBegin(miss, call))
            {
                yield return new Fault(Rule.Cache, "the body is run without a successful Begin", miss, call.Offset);
            }

            if (!miss.CallsLibrary("Complete"))
            {
                yield return new Fault(Rule.Cache, "the body's result is never stored", miss, call.Offset);
            }

            if (!IsAbandonedOnFailure(miss, call))
            {
                yield return new Fault(Rule.Cache, "if the body throws, its key is never released", miss, call.Offset);
            }
        }
    }

    private static bool WaitsForBegin(MethodDefinition miss, Instruction call) =>
        miss.LibraryCall("Begin") is { } begin && Paths.After(begin) is { } answer
        && !Paths.From(miss.Body.Instructions[0], stopAt: at => at == begin).Contains(call)
        && !Paths.From(answer.IfFalse).Contains(call);

    private static bool IsAbandonedOnFailure(MethodDefinition miss, Instruction call) =>
        miss.Body.ExceptionHandlers.Select(clause => Block.Of(clause, miss.Body).ToList()).Any(blocks =>
            blocks[0].Contains(call)
            && miss.Body.Instructions.Any(at => blocks[^1].Contains(at) && at.CallsLibrary("Abandon")));
}
