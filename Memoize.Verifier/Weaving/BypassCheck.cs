using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that the only way to a moved body leads through its stub and its miss path.</summary>
internal static class BypassCheck
{
    public static IEnumerable<Fault> Run(WovenModule woven)
    {
        var gates = woven.Sites.SelectMany(Gates).Where(gate => gate.Target is not null).ToLookup(gate => gate.Target!);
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
            from site in woven.Sites
            where site.Body is { IsPrivate: false } or { IsVirtual: true }
            select new Fault(Rule.Bypass, "the moved body is not private, or is virtual", site.Body!);
        return strayCalls.Concat(exposedBodies);
    }

    private static IEnumerable<(MethodDefinition? Target, MethodDefinition? Caller)> Gates(Site site) =>
    [
        (site.Miss, site.Stub),
        (site.Body, site.BodyCaller),
        (site.RunsInLine ? site.Body : null, site.Miss),
        .. site.DeferredCall?.Methods.Where(method => method.IsConstructor).Select(method => (method, site.Miss)) ?? [],
    ];
}
