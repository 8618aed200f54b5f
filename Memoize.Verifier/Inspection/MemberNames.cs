using System.Text.RegularExpressions;
using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Inspection;

/// <summary>Matches a method by any name that a user might know it by.</summary>
internal static partial class MemberNames
{
    public static bool Matches(MethodDefinition method, string wanted)
    {
        var shown = Names.Qualified(method);
        var owner = Arity().Replace(method.DeclaringType.FullName, "").Replace('/', '.');
        string[] names =
            [shown, shown[..shown.LastIndexOf('(')], $"{owner}.{method.Name}", $"{owner}.{InSource(method)}"];
        return names.Any(name => $".{name}".EndsWith($".{wanted}", StringComparison.Ordinal));
    }

    private static string InSource(MethodDefinition method) => LocalFunctionOrGetter().Match(method.Name) switch
    {
        { Success: true } match => match.Groups["name"].Value,
        _ => method.Name,
    };

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();

    [GeneratedRegex(@">g__(?<name>.+)\||(^|\.)get_(?<name>.+)")]
    private static partial Regex LocalFunctionOrGetter();
}
