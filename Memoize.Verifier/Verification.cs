using Memoize.Verifier.Checks;
using Memoize.Verifier.Flow;
using Memoize.Verifier.Loading;
using Memoize.Verifier.Types;
using Memoize.Verifier.Weaving;
using Mono.Cecil;

namespace Memoize.Verifier;

internal sealed record Finding(Rule Rule, string Method, int? Offset, string? File, int? Line, string Message);

/// <summary>The outcome of running every check on one assembly.</summary>
internal sealed record Verification(int MemoizedMembers, int CheckedMethods, IReadOnlyList<Finding> Findings)
{
    private const string NothingWoven =
        "marked [Memoize], but the assembly was not woven, so nothing is cached. Reference the Memoize.Fody package " +
        "in this project and list <Memoize /> in its FodyWeavers.xml. Enabled=\"false\" there, or the DisableFody " +
        "property, also turns weaving off";

    private const string MemberSkipped =
        "marked [Memoize], but not woven, so it is not cached. Look for a MEMO error in a clean build";

    /// <summary>Checks what the weaver touched, and with <paramref name="everyMethod"/> all other IL too.</summary>
    public static Verification Of(InputAssembly assembly, bool everyMethod = false)
    {
        var (module, symbols) = (assembly.Module, assembly.Symbols);
        var woven = new WovenModule(module);
        var rules = new TypeRules(module);
        var signatures = new SignatureCheck(module, assembly.Metadata);
        var others = everyMethod ? module.AllMethods().Where(method => method.RVA != 0) : [];
        var methods = woven.TouchedMethods().Union(others).Where(method => method.HasBody).ToList();
        var isWoven = woven.CachedMethods.Count > 0;
        IEnumerable<Fault> faults =
        [
            .. woven.Members.SelectMany(member => member.Cached is { } cached
                ? CheckCaching(member, cached)
                : [new Fault(Rule.Unwoven, isWoven ? MemberSkipped : NothingWoven, member.Method)]),
            .. woven.Writers.SelectMany(WriterCheck.Run),
            .. woven.CachedMethods.SelectMany(cached => CheckParts(cached, symbols)),
            .. woven.CachedMethods.SelectMany(cached => cached.Classes)
                .SelectMany(type => new ClassCheck(type, rules).Run().Concat(signatures.Run(type))),
            .. isWoven ? BypassCheck.Run(woven).Concat(CoreLibCheck.Run(module)) : [],
            .. methods.SelectMany(method => CheckCode(method, rules, symbols).Concat(signatures.Run(method))),
        ];

        var lines = new SourceLines(woven, symbols);
        var findings =
            from fault in faults.Distinct()
            let source = lines.Of(fault.Member, fault.Offset)
            let name = Names.Qualified(fault.Member)
            orderby source?.File, source?.Line, name, fault.Offset
            select new Finding(fault.Rule, name, fault.Offset, source?.File, source?.Line, fault.Message);
        return new Verification(woven.Members.Count, methods.Count, [.. findings]);
    }

    private static IEnumerable<Fault> CheckCaching(MarkedMember member, CachedMethod cached) =>
    [
        .. StubCheck.Run(member, cached),
        .. ReuseCheck.Run(member, cached),
        .. SetterCheck.Run(member, cached),
        .. OptionCheck.Run(member, cached),
    ];

    private static IEnumerable<Fault> CheckParts(CachedMethod cached, Symbols? symbols) =>
    [
        .. IdentityCheck.Run(cached),
        .. MissCheck.Run(cached),
        .. PinCheck.Run(cached),
        .. MoveCheck.Run(cached, symbols),
    ];

    private static IEnumerable<Fault> CheckCode(MethodDefinition method, TypeRules rules, Symbols? symbols)
    {
        var references = ReferenceCheck.Run(method, rules).ToList();
        var controlFlow = new ControlFlowCheck(method).Run();
        var canBeFollowed = controlFlow.Count == 0 && references.TrueForAll(fault => fault.Rule != Rule.Reference);
        return references.Concat(controlFlow)
            .Concat(canBeFollowed ? new StackCheck(method, rules).Run() : [])
            .Concat(symbols is null ? [] : SymbolCheck.Run(method, symbols));
    }
}
