using Memoize.CompilerServices;

namespace Memoize.Verifier.Weaving;

/// <summary>Checks that the cache was told of the options in the attribute. Their traits share their names.</summary>
internal static class OptionCheck
{
    public static IEnumerable<Fault> Run(MarkedMember member, CachedMethod cached) =>
        from option in member.Mark.Properties
        let trait = TraitOf(option.Name, option.Argument.Value)
        where cached.Traits is { } traits && !((MethodTraits)traits).HasFlag(trait)
        select new Fault(Rule.Cache, $"the cache is made without the option {option.Name}", member.Method);

    private static MethodTraits TraitOf(string option, object? value)
    {
        var name = (option, value) switch
        {
            (_, null or false or 0) => null,
            (nameof(MemoizeAttribute.Lifetime), int lifetime) => $"{(MemoLifetime)lifetime}Lifetime",
            _ => option,
        };
        return Enum.TryParse<MethodTraits>(name, out var trait) ? trait : MethodTraits.None;
    }
}
