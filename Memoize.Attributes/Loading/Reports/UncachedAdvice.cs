using Memoize.Keys;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Words the log line for a member that was passed something that is not a key.</summary>
internal static class UncachedAdvice
{
    private const string Otherwise =
        "mark the parameter [NotKey] if the result does not depend on it, or give the member a Key method";

    public static string For(Member member, KeyParameters parameters, Refusal? refusal)
    {
        var lazy = refusal is null or { Cause: RefusalCause.Lazy }
            ? parameters.Name(type => DeclaredTypes.Holds(type, DeclaredTypes.MayBeLazy))
            : null;
        var names = (refusal?.Argument is { } argument ? parameters.Name(type => MayHold(type, argument)) : null)
            ?? lazy
            ?? parameters.Name(type => !DeclaredTypes.IsAlwaysKey(type));
        var subject = names is not null ? $"the argument for {names}"
            : parameters.KeyMethod is { } method ? $"the result of {method}"
            : "an argument";
        var (cause, remedy) = Explain(refusal, mayBeLazy: lazy is not null);
        var type = refusal?.Argument is { } known ? $" ({DeclaredTypes.NameOf(known)})" : "";
        return $"{member.Options.Name} ran uncached, because {subject} is not a key: {cause}{type}. {remedy}.";
    }

    private static bool MayHold(Type declared, Type argument) =>
        DeclaredTypes.Holds(declared, part => part.IsAssignableFrom(argument));

    private static (string Cause, string Remedy) Explain(Refusal? refusal, bool mayBeLazy)
    {
        const string Materialize = "Pass an array or a list, as from ToArray(); in a recursion, pass an index too";
        return refusal?.Cause switch
        {
            RefusalCause.Lazy => ("it is or holds a lazy sequence", Materialize),
            RefusalCause.Cyclic => ("it contains itself", $"Mark the member that leads back [NotKey], {Otherwise}"),
            RefusalCause.TooLarge => ("it is too large or too deeply nested", $"Pass an id instead, {Otherwise}"),
            RefusalCause.Unreadable => ("its fields cannot be read", $"Give its type an Equals, {Otherwise}"),
            RefusalCause.Threw => (
                $"its enumerator, Equals or GetHashCode threw {refusal.Error?.Name ?? "an exception"}",
                $"Correct that method, {Otherwise}"),
            _ when mayBeLazy => ("it is probably a lazy sequence", Materialize),
            _ => ("it may be lazy, contain itself or be too large", $"Pass plain data, {Otherwise}"),
        };
    }
}
