using Memoize.Verifier.Flow;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that the stub and the miss path name their own cache, with the traits that it registered.</summary>
internal static class IdentityCheck
{
    public static IEnumerable<Fault> Run(CachedMethod cached) =>
        new[] { cached.Stub, cached.Miss }.OfType<MethodDefinition>().SelectMany(method => Run(cached, method));

    private static IEnumerable<Fault> Run(CachedMethod cached, MethodDefinition method)
    {
        var flow = new DataFlow(method);
        foreach (var use in method.Instructions())
        {
            if (use.LocalMember() is FieldDefinition { DeclaringType: var owner }
                && owner.Form() is not null && owner != cached.Class)
            {
                yield return At(use, $"uses {owner.Name}, which is the cache of another method");
            }

            if (cached.Traits is { } traits && use.PassesTraits() && flow.Origin(use, 1)?.Int32Constant() != traits)
            {
                var callee = use.CallsLibrary("Begin") ? "load" : "look-up";
                yield return At(use, $"the {callee} is given other traits than the cache was made with");
            }
        }

        Fault At(Instruction instruction, string message) => new(Rule.Cache, message, method, instruction.Offset);
    }
}
