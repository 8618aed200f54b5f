using Memoize.Verifier.Loading;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Finds the line to show for a member. Generated code has none, and takes its memoized method's.</summary>
internal sealed class SourceLines(WovenModule woven, Symbols? symbols)
{
    private readonly ILookup<IMemberDefinition, Site> _sites = woven.Sites
        .SelectMany(site => site.AllMethods.Concat<IMemberDefinition>(site.Classes), (site, part) => (site, part))
        .ToLookup(pair => pair.part, pair => pair.site);

    public SourceLine? Of(IMemberDefinition member, int? offset = null) =>
        Own(member as MethodDefinition, offset)
        ?? Own(_sites[member is FieldDefinition ? member.DeclaringType : member].FirstOrDefault()?.Body, null);

    private SourceLine? Own(MethodDefinition? method, int? offset) => method is null || symbols is null
        ? null
        : symbols.LineOf(method, offset) ?? symbols.LineOf(MoveCheck.StateMachineOf(method) ?? method);
}
