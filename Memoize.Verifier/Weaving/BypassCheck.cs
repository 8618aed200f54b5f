using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that the only way to a moved body leads through its stub and its miss path.</summary>
internal static class BypassCheck
{
    public static IEnumerable<Fault> Run(WovenModule woven)
    {
        var gates = woven.CachedMethods.SelectMany(Gates)
            .Where(gate => gate.Target is not null).ToLookup(gate => gate.Target!);
        var strayCalls =
            from method in woven.Module.AllMethods()
            from instruction in method.Instructions()
            let target = instruction.LocalMember()
            where target is MethodDefinition
            let allowed = gates[(MethodDefinition)target]
            where allowed.Any() && allowed.All(gate => gate.Caller != method)
            select new Fault(
                Rule.Bypass,
                $"reaches {Names.Of(allowed.First().Target!)} without passing its cache",
                method,
                instruction.Offset);
        var exposedBodies =
            from cached in woven.CachedMethods
            where cached.Body is { IsPrivate: false } or { IsVirtual: true }
            select new Fault(Rule.Bypass, "the moved body is not private, or is virtual", cached.Body!);
        return strayCalls.Concat(exposedBodies);
    }

    private static IEnumerable<(MethodDefinition? Target, MethodDefinition? Caller)> Gates(CachedMethod cached) =>
    [
        (cached.Miss, cached.Stub),
        (cached.Body, cached.BodyCaller),
        (cached.LoadsInLine ? cached.Body : null, cached.Miss),
        .. (cached.DeferredCall?.Methods ?? []).Where(method => method.IsConstructor)
            .Select(method => (method, cached.Miss)),
    ];
}
