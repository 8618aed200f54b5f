namespace Memoize.Fody.Finding;

/// <summary>A method or getter that <c>[Memoize]</c> covers, and the setter that makes its result stale.</summary>
internal sealed record MarkedMember(MethodDefinition Method, CustomAttribute Attribute, MethodDefinition? Setter);
