using Memoize.Verifier.Loading;
using Memoize.Verifier.Types;
using Memoize.Verifier.Weaving;
using Mono.Cecil;

namespace Memoize.Verifier.Inspection;

/// <summary>One memoized member, as <c>inspect</c> reports it.</summary>
internal sealed record MemberSummary(
    string Member,
    string? File,
    int? Line,
    bool Woven,
    IReadOnlyList<string> Key,
    string? KeyType,
    IReadOnlyDictionary<string, object?> Options,
    bool? Recursive,
    int? Form,
    IReadOnlyList<string> KeyedOnce,
    string? KeyedOnceType)
{
    public static MemberSummary Of(MarkedMember member, SourceLine? source)
    {
        var (cached, reuse) = (member.Cached, KeyReuse.In(member.Method));

        // Without a Pin there is never a key to reuse.
        var keyedOnce = cached?.Miss?.CallsLibrary("Pin") is true ? reuse?.Keyed : null;
        return new(
            Names.Qualified(member.Method),
            source?.File,
            source?.Line,
            cached is not null,
            [.. KeyParts(member)],
            cached is null ? null : Names.Of(cached.KeyType),
            member.Mark.Properties.ToDictionary(option => option.Name, option => ValueOf(option.Argument)),
            cached?.IsRecursive,
            cached?.Form.Number,
            [.. keyedOnce ?? []],
            reuse?.KeyType is { } wrapped ? Names.Of(wrapped) : null);
    }

    private static IEnumerable<string> KeyParts(MarkedMember member)
    {
        var method = member.Method;
        if (member.IsKeyedByThis)
        {
            yield return method.DeclaringType.IsClosure() ? "closure" : "this";
        }

        var parts = member.Option("Key") is string selector
            ? [$"{selector}({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})"]
            : member.KeyParameters.Select(Describe);
        foreach (var part in parts)
        {
            yield return part;
        }

        if (member.Option("VaryByCulture") is true)
        {
            yield return "culture";
        }
    }

    private static string Describe(ParameterDefinition parameter) => parameter switch
    {
        _ when parameter.ParameterType.Referent()?.IsClosure() is true => "closure",
        _ when parameter.Attribute("Memoize.WeakKeyAttribute") is not null => $"{parameter.Name} (weak)",
        _ when parameter.Attribute("Memoize.KeyComparerAttribute")?.ConstructorArguments is [var comparer] =>
            $"{parameter.Name} ({ValueOf(comparer)})",
        _ => parameter.Name,
    };

    private static object? ValueOf(CustomAttributeArgument argument) => argument switch
    {
        { Value: TypeReference type } => Names.Of(type),
        { Type.IsPrimitive: false, Value: int number } => argument.Type.Resolve()?.Fields
            .FirstOrDefault(field => number.Equals(field.Constant))?.Name ?? argument.Value,
        _ => argument.Value,
    };
}
