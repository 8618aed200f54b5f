namespace Memoize.Fody.Planning.Sharing;

/// <summary>What names a distributed member's results in every process.</summary>
/// <param name="Identity">The member, in a form that outlasts edits to its code.</param>
/// <param name="Fingerprint">A hash of the code that its results come from.</param>
internal sealed record SharingPlan(string Identity, string Fingerprint)
{
    public static SharingPlan? Of(MethodPlan plan, MemberIndex index, Inheritance inheritance) =>
        plan.Options.Distributed
            ? new(IdentityOf(plan.Method), new Fingerprint(index, inheritance).Of(plan.Signature, plan.Key))
            : null;

    // The compiler numbers lambdas and their homes by their place in the file, so those names are left out.
    private static string IdentityOf(MethodDefinition method)
    {
        var name = CompilerNames.Function(method) is { } function ? $"{function.Outer}/{function.Name}" : method.Name;
        var parameters = string.Join(",", method.Parameters.Select(parameter => parameter.ParameterType.FullName));
        var conversion = name.StartsWith("op_", StringComparison.Ordinal) ? method.ReturnType.FullName : "";
        var home = CompilerNames.HostsFunctions(method.DeclaringType)
            ? method.DeclaringType.DeclaringType
            : method.DeclaringType;
        var owner = $"[{method.Module.Assembly.Name.Name}]{home.FullName}";
        return FormattableString.Invariant(
            $"{owner}::{name}`{method.GenericParameters.Count}({parameters}){conversion}");
    }
}
