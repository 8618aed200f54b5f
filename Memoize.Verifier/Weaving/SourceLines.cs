using Memoize.Verifier.Loading;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Finds the line to show for a member. Generated code has none, and takes its memoized method's.</summary>
internal sealed class SourceLines(WovenModule woven, Symbols? symbols)
{
    private readonly ILookup<IMemberDefinition, CachedMethod> _owners = woven.CachedMethods
        .SelectMany(
            cached => cached.AllMethods.Concat<IMemberDefinition>(cached.Classes), (cached, part) => (cached, part))
        .ToLookup(pair => pair.part, pair => pair.cached);

    public SourceLine? Of(IMemberDefinition member, int? offset = null) =>
        Own(member as MethodDefinition, offset)
        ?? Own(_owners[member is FieldDefinition ? member.DeclaringType : member].FirstOrDefault()?.Body, null);

    private SourceLine? Own(MethodDefinition? method, int? offset) => method is null || symbols is null
        ? null
        : symbols.LineOf(method, offset) ?? symbols.LineOf(MoveCheck.StateMachineOf(method) ?? method);
}
