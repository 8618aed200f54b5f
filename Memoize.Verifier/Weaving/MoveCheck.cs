using Memoize.Verifier.Loading;
using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that constraints, source lines and the state machine moved along with a body.</summary>
internal static class MoveCheck
{
    public static IEnumerable<Fault> Run(CachedMethod cached, Symbols? symbols)
    {
        if (cached is not { Stub: { } stub, Body: { } body })
        {
            yield break;
        }

        var declared = Constraints(stub);
        foreach (var copy in cached.Classes.Append<IMemberDefinition>(body))
        {
            if (!Constraints((IGenericParameterProvider)copy).SequenceEqual(declared))
            {
                yield return new Fault(
                    Rule.Constraint, $"its generic parameters or their constraints differ from {Names.Of(stub)}", copy);
            }
        }

        if (StateMachineOf(stub) is not null)
        {
            yield return new Fault(Rule.Symbols, "the stub still names the state machine of the moved body", stub);
        }

        if (symbols is null)
        {
            yield break;
        }

        var moveNext = StateMachineOf(body);
        if (moveNext is not null && symbols.KickoffOf(moveNext) != body)
        {
            yield return new Fault(Rule.Symbols, "the symbols of its state machine name another method", body);
        }

        if (!symbols.SequencePoints(moveNext ?? body).Any())
        {
            yield return new Fault(Rule.Symbols, "the moved body has lost its source lines", body);
        }
    }

    /// <summary>The <c>MoveNext</c> that holds the code of an async method or iterator.</summary>
    public static MethodDefinition? StateMachineOf(MethodDefinition method) => method.CustomAttributes
        .Where(attribute => attribute.AttributeType.Name
            is "AsyncStateMachineAttribute" or "IteratorStateMachineAttribute" or "AsyncIteratorStateMachineAttribute")
        .SelectMany(attribute => (attribute.ConstructorArguments[0].Value as TypeReference)?.Resolve()?.Methods ?? [])
        .FirstOrDefault(candidate => candidate.Name == "MoveNext");

    // A generated class holds the declaring type's parameters followed by the method's, and cannot be variant.
    private static List<string> Constraints(IGenericParameterProvider owner)
    {
        var outer = (owner as MethodDefinition)?.DeclaringType.GenericParameters ?? [];
        return
        [
            .. outer.Concat(owner.GenericParameters).Select(parameter => string.Join(
                ";",
                parameter.Constraints.Select(constraint => Names.ByPosition(constraint.ConstraintType, outer.Count))
                    .Order(StringComparer.Ordinal)
                    .Prepend($"{parameter.Attributes & ~GenericParameterAttributes.VarianceMask}"))),
        ];
    }
}
