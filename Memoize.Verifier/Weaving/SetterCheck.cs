using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that the setter of a memoized property drops the property's entry.</summary>
internal static class SetterCheck
{
    public static IEnumerable<Fault> Run(MarkedMember member, CachedMethod cached) =>
        from property in member.Method.DeclaringType.Properties
        where property.GetMethod == member.Method && property.SetMethod is { HasBody: true }
        where !Forgets(property.SetMethod, cached)
        select new Fault(Rule.Cache, "the setter leaves the property's old value in the cache", property.SetMethod);

    private static bool Forgets(MethodDefinition setter, CachedMethod cached) =>
        setter.CallsLibrary("Forget", "ForgetAll")
        && setter.Instructions().Any(instruction => instruction.LocalMember()?.DeclaringType == cached.Class);
}
