using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Words the log line for a member that has thousands of misses and no hit.</summary>
internal static class NoHitAdvice
{
    /// <summary>A cache with less than one in this many of its member's misses is one of very many.</summary>
    private const int ManyCaches = 64;

    public static string For(Cache cache, KeyParameters parameters)
    {
        var member = cache.Member;
        var counts = member.Counts.Read();
        string?[] likely =
        [
            cache.Counts.Misses < counts.Misses / ManyCaches ? ShortLivedCaches(member) : null,
            Delegates(parameters),
            References(parameters),
            counts.Evictions > counts.Misses / 2
                ? "Its entries may leave before they are needed again: raise MaxSize or the time until they expire."
                : null,
        ];
        var causes = string.Join(" ", likely.OfType<string>());
        return $"{member.Options.Name} has had thousands of misses and no hit. "
            + (causes.Length > 0 ? causes : NeverRepeated(parameters));
    }

    private static string? ShortLivedCaches(Member member) =>
        member.Has(TraitSets.Partitioned)
            ? "Each call, scope, transaction or store has its own cache, and none has seen a key twice: "
                + "choose a longer Lifetime, or remove [Memoize]."
        : !member.Has(MethodTraits.PerInstance) ? null
        : member.Has(MethodTraits.ClosureOnStack) || member.DeclaringType.Name[0] == '<'
            ? "It captures variables, so each run of the code around it has a new cache: "
                + "make it static and pass them as arguments."
        : "Each instance has its own cache, and there seems to be a new instance for each call: "
            + "keep one instance, or set IgnoreThis = true if the result does not depend on it.";

    private static string? Delegates(KeyParameters parameters) =>
        parameters.NameUnmarked(type => DeclaredTypes.Holds(type, DeclaredTypes.IsDelegate)) is { } names
            ? $"The argument for {names} is or holds a delegate, and a lambda that captures variables is a new key "
                + "each time: reuse one delegate, or pass those variables instead."
            : null;

    private static string? References(KeyParameters parameters) =>
        parameters.NameUnmarked(type => DeclaredTypes.Holds(type, DeclaredTypes.MayCompareByReference)) is { } names
            ? $"The argument for {names} is probably compared by reference, so each new object is a new key: "
                + "mark the parameter or its class [ValueKey] if it is data, select its values with a Key method, "
                + "or mark the parameter [NotKey] if the result does not depend on it."
            : null;

    private static string NeverRepeated(KeyParameters parameters)
    {
        var subject = parameters.Name(_ => true) is { } names ? $"The argument for {names}"
            : parameters.KeyMethod is { } method ? $"The result of {method}"
            : "Its key";
        return $"{subject} may differ in every call, as a time or a new id does, or its results are never kept: "
            + "mark a parameter [NotKey] if the result does not depend on it, or remove [Memoize].";
    }
}
