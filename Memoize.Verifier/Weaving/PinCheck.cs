using Memoize.Verifier.Flow;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>
/// Checks that arguments are pinned between a successful <c>Begin</c> and the body. A pin lasts until the thread's
/// innermost load ends, so anywhere else it would join a load whose body may write to them.
/// </summary>
internal static class PinCheck
{
    public static IEnumerable<Fault> Run(CachedMethod cached)
    {
        if (cached.Miss is not { } miss)
        {
            yield break;
        }

        var begin = miss.LibraryCall("Begin");
        var answer = begin is null ? null : Paths.After(begin);
        var beforeBody = Paths.From(answer?.IfTrue, IsBody);
        var elsewhere = Paths.From(miss.Body.Instructions[0], at => at == begin)
            .Concat(Paths.From(answer?.IfFalse))
            .Concat(beforeBody.Where(IsBody).SelectMany(call => Paths.From(call.Next))).ToHashSet();
        foreach (var pin in miss.Instructions().Where(IsPin))
        {
            if (!beforeBody.Contains(pin) || elsewhere.Contains(pin))
            {
                yield return At(pin, "Pin is not between a successful Begin and the body");
            }
        }

        if (cached.Stub?.CallsLibrary("TryReuse") is true
            && Paths.From(answer?.IfTrue, IsPin).FirstOrDefault(IsBody) is { } unpinned)
        {
            yield return At(unpinned, "the body starts without a Pin, so its key is never reused");
        }

        static bool IsPin(Instruction instruction) => instruction.CallsLibrary("Pin");

        bool IsBody(Instruction instruction) => instruction.LocalMember() is { } callee && callee == cached.Body;

        Fault At(Instruction instruction, string message) => new(Rule.Cache, message, miss, instruction.Offset);
    }
}
